import type { Order } from "@haulbid/shared/model/order";
import { ABILITIES } from "@haulbid/shared/protocol/abilities";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Deal, Invite, Plan, Vote } from "@haulbid/shared/protocol/trade";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { Signal } from "@haulbid/shared/runtime/signal";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import type { InTray } from "../journey/in-tray.ts";
import type { Journey, SplitRoute } from "../journey/journey.ts";
import { legsAlong } from "../journey/lookups.ts";
import type { Navigator } from "../journey/navigator.ts";
import { evaluate, overloads } from "../planning/evaluate.ts";
import { barFrom } from "../planning/route.ts";
import { dayRulesOf, TIME_TOLERANCE } from "../planning/rules/day.ts";
import { cargoOf } from "../planning/rules/load.ts";
import { gainOf } from "../planning/search/worth.ts";
import { stopsAfter } from "../route/deal.ts";
import { begunStop } from "../route/transition.ts";
import { ordersOf, type RouteStop, toWire } from "../route-stop.ts";
import { noLaterThanPlanned } from "./late-rescue.ts";
import { outlookOf } from "./outlook.ts";

/** A truck that voted yes starts nothing new for this long. After that, what it physically does decides. */
const VERDICT_TIMEOUT_MS = 5000;

/** A member's side of a trade: sends its plan to the host, and votes on the proposal. */
export class Trading implements Behaviour {
  private readonly verdictOverdue: Alarm;
  private votedFor?: string;
  private latestInvite?: Invite;

  constructor(
    private readonly context: Uses<"truck" | "travel" | "map" | "trades" | "clock" | "bus" | "mailbox" | "logbook">,
    private readonly journey: Pick<Journey, "forAward" | "forTrade" | "hasStalePosition">,
    private readonly navigator: Pick<Navigator, "pause" | "resume">,
    private readonly tray: Pick<InTray, "add">,
    private readonly instructionCarriedOut: Signal,
  ) {
    this.verdictOverdue = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const {
      tray,
      context: { bus },
    } = this;
    return [
      bus.on("invite", (invite): void => {
        tray.add(
          (): WantedLegs[] => this.legsFor(),
          (): void => bus.send("plan", this.planFor(invite), invite.host),
        );
      }),
      bus.on("ballot", (deal): void => {
        tray.add(
          (): WantedLegs[] => this.legsFor(deal),
          (failure): void => this.vote(deal, failure),
        );
      }),
      bus.on("dropped", ({ trade }): void => {
        tray.add(
          (): WantedLegs[] => [],
          (): void => void (trade === this.votedFor && this.stopWaiting()),
        );
      }),
      // Any instruction settles it: either it is the trade, or it has overtaken the trade.
      this.instructionCarriedOut.on((): void => this.stopWaiting()),
      (): void => this.verdictOverdue.clear(),
    ];
  }

  private routeToTrade(): SplitRoute | undefined {
    const { trades, logbook } = this.context;
    return trades &&
      logbook.state.condition === "working" &&
      !logbook.state.locks.route &&
      !this.journey.hasStalePosition
      ? this.journey.forTrade()
      : undefined;
  }

  private stopsAfter(deal: Deal): RouteStop[] | undefined {
    const { state } = this.context.logbook;
    return stopsAfter(deal, state.stops, begunStop(state));
  }

  private legsFor(deal?: Deal): WantedLegs[] {
    const open = this.journey.forAward()?.open;
    const stops = deal && this.stopsAfter(deal);
    return [...legsAlong(open), ...(open && stops ? legsAlong({ ...open, stops }) : [])];
  }

  private planFor(invite: Invite): Plan {
    this.latestInvite = invite;
    const open = this.routeToTrade()?.open;
    const evaluation = open && evaluate(open, this.context.travel());
    // A route that is cut off has no cost to compare.
    const route =
      evaluation && evaluation.km < Infinity
        ? {
            ...open,
            stops: open.stops.map(toWire),
            orders: this.ordersToTell(open.stops).map((order): Order => noLaterThanPlanned(order, open, evaluation)),
          }
        : undefined;
    return { trade: invite.trade, mapVersion: this.context.map.version, abilities: [...ABILITIES], route };
  }

  /** To the host, an order that the office has put here is one that no other truck may take or share. */
  private ordersToTell(stops: RouteStop[]): Order[] {
    const { logbook, truck } = this.context;
    const isPinned = ({ id }: Order): boolean =>
      logbook.state.locks.parts.some((part) => stops.some((stop) => stop.part === part && stop.order.id === id));
    return ordersOf(stops).map(
      (order): Order => (isPinned(order) ? { ...order, truck: truck().id, maxTrucks: 1 } : order),
    );
  }

  private vote(deal: Deal, mapFailure: string | undefined): void {
    const vote: Vote = mapFailure
      ? { trade: deal.trade, yes: false, ...told(because("vote.map-failed")) }
      : this.judge(deal);
    if (vote.yes) {
      this.votedFor = deal.trade;
      this.navigator.pause();
      this.verdictOverdue.setAfterMs(VERDICT_TIMEOUT_MS, (): void => this.stopWaiting());
    }
    this.context.bus.send("vote", vote);
  }

  private stopWaiting(): void {
    if (this.votedFor === undefined) return;
    this.votedFor = undefined;
    this.verdictOverdue.clear();
    this.navigator.resume();
  }

  /** What follows the fixed stop can change when the day is planned to end, and so that stop's own time. */
  private holdsFromHere(stops: RouteStop[]): boolean {
    const { fixed, open } = this.journey.forAward() as SplitRoute;
    if (fixed.length > 0 || dayRulesOf(open.truck).plain) return true;
    const [before, after] = [open, { ...open, stops }].map((route) => evaluate(route, this.context.travel()));
    return after.missedSeconds <= before.missedSeconds + TIME_TOLERANCE;
  }

  private judge(deal: Deal): Vote {
    const { logbook, mailbox } = this.context;
    const no = (why: Reason): Vote => ({ trade: deal.trade, yes: false, ...told(why) });
    const route = this.routeToTrade();
    const stops = route && this.stopsAfter(deal);
    if (!route || !stops) return no(because("vote.cannot-trade"));
    if (deal.gives.some((part): boolean => logbook.state.locks.parts.includes(part))) return no(because("vote.locked"));
    const objection = objectionTo(deal, route, logbook.state.stops, stops);
    if (objection) return no(objection);

    const open = { ...route.open, stops: stops.slice(route.fixed.length) };
    const [before, after] = [evaluate(route.open, this.context.travel()), evaluate(open, this.context.travel())];
    if (!(after.missedSeconds <= before.missedSeconds + TIME_TOLERANCE)) return no(because("vote.misses-window"));
    if (overloads(open) && (deal.takes.length > 0 || !overloads(route.open))) return no(because("vote.overloaded"));
    if (route.fixed.length > 0 && !this.holdsFromHere(stops)) return no(because("vote.misses-window"));
    const gain = gainOf([route.open, before], [open, after], outlookOf(this.latestInvite, this.context.clock.now()));
    if (!Number.isFinite(gain)) return no(because("vote.no-road"));
    const instruction = mailbox.lastReceived(DISPATCHER);
    return {
      trade: deal.trade,
      yes: true,
      instruction,
      report: mailbox.lastPosted(DISPATCHER),
      gain,
      savedCost: before.cost - after.cost,
      savedKm: before.km - after.km,
    };
  }
}

function objectionTo(
  deal: Deal,
  { fixed, open }: SplitRoute,
  current: RouteStop[],
  stops: RouteStop[],
): Reason | undefined {
  if (fixed.some((stop, index): boolean => stops[index] !== stop)) return because("vote.next-stop-changes");
  const toCollect = (part: string): boolean =>
    open.stops.some((stop): boolean => stop.part === part && stop.action === "pickup");
  if (!deal.gives.every(toCollect)) return because("vote.already-collecting");
  if (cargoOf(stops).length !== cargoOf(current).length) return because("vote.delivery-before-pickup");
  const barred = stops.find(
    (stop): boolean => deal.takes.includes(stop.part) && barFrom(open.truck, stop.order) !== undefined,
  );
  return barred && because("vote.may-not-carry", { order: barred.order.id });
}
