import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Invite, Plan } from "@haulbid/shared/protocol/trade";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { MapTravel, WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import { homesOf, looksUp, withLegs } from "../journey/lookups.ts";
import type { WorkNotice } from "../journey/work-notice.ts";
import { type OpenRoute, placeOf } from "../planning/route.ts";
import { routesToPropose } from "../planning/search/findings.ts";
import { Group, type Member } from "../planning/search/group.ts";
import { fromWire } from "../route-stop.ts";
import { withLatestTerms } from "./late-rescue.ts";
import { outlookOf } from "./outlook.ts";
import type { Searcher } from "./searcher.ts";

/** The search goes ahead with the members heard from by then. */
const PLANS_DEADLINE_MS = 2000;
const MAX_PLANS_KEPT = 64;

/** The host's side of a trade: gathers the members' plans, searches, and proposes. */
export class Hosting implements Behaviour {
  private readonly deadline: Alarm;
  private invite?: Invite;
  /** By sender, since a plan may arrive before the invitation does. */
  private readonly plans = new Map<string, Plan>();

  constructor(
    private readonly context: Uses<"truck" | "travel" | "map" | "clock" | "bus" | "logbook">,
    private readonly searcher: Searcher | undefined,
    private readonly notice: Pick<WorkNotice, "begin">,
  ) {
    this.deadline = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { bus } = this.context;
    return [
      bus.on("invite", (invite): void => this.accept(invite)),
      bus.on("plan", (plan, member): void => {
        if (this.plans.size >= MAX_PLANS_KEPT) this.plans.clear();
        this.plans.set(member, plan);
        this.searchIfComplete();
      }),
      bus.on("dropped", ({ trade }): void => void (trade === this.invite?.trade && this.forget())),
      (): void => this.deadline.clear(),
    ];
  }

  private accept(invite: Invite): void {
    if (invite.host !== this.context.truck().id) return;
    this.invite = invite;
    this.deadline.setAfterMs(PLANS_DEADLINE_MS, (): void => this.search(invite));
    this.searchIfComplete();
  }

  private forget(): void {
    for (const member of this.invite?.members ?? []) this.plans.delete(member);
    this.invite = undefined;
    this.deadline.clear();
  }

  private searchIfComplete(): void {
    const { invite } = this;
    if (invite?.members.every((member): boolean => this.plans.get(member)?.trade === invite.trade)) this.search(invite);
  }

  private routeOf(member: string, trade: string): Member[] {
    const plan = this.plans.get(member);
    if (!plan?.route || plan.trade !== trade || plan.mapVersion !== this.context.map.version) return [];
    const { truck, origin, orders } = plan.route;
    const told = [...this.plans.values()].flatMap((one): Order[] => (one.trade === trade && one.route?.orders) || []);
    const stops = fromWire(plan.route.stops, withLatestTerms(orders, told));
    return stops && truck.id === member ? [{ truck, origin, stops, abilities: plan.abilities ?? [] }] : [];
  }

  private search(invite: Invite): void {
    const { trade, members } = invite;
    const group = new Group(
      members.flatMap((member): Member[] => this.routeOf(member, trade)),
      invite.backlog,
    );
    this.forget();
    const { searcher } = this;
    const hasChoice =
      group.bundles.some(({ aboard }): boolean => !aboard) ||
      group.members.some(({ stops }): boolean => stops.length > 1);
    if (!searcher || !hasChoice) this.context.bus.send("proposal", { trade, routes: [] });
    else if (!looksUp(this.context.travel())) this.run(invite, group, searcher);
    else {
      const endNotice = this.notice.begin();
      this.lookUp(group, group.members, (): void => {
        endNotice();
        this.run(invite, group, searcher);
      });
    }
  }

  /** Each member's legs follow its own size and weight. */
  private travelOf({ truck }: OpenRoute): MapTravel {
    const { map, logbook } = this.context;
    return map.travel({ truck: truck.id, vehicle: truck.vehicle, closures: logbook.state.closures });
  }

  /** A leg that fails is estimated, which is safe: every member checks the proposal on its own map. */
  private lookUp(group: Group, [member, ...others]: OpenRoute[], done: () => void): void {
    if (!member) {
      done();
      return;
    }
    const wanted = (): WantedLegs[] => {
      const places = group.partsOf.flatMap(([stop], bundle): Place[] =>
        group.bundles[bundle].aboard ? [placeOf(stop)] : [stop.order.pickup.place, stop.order.delivery.place],
      );
      const docks = [...new Map(places.map((place): [string, Place] => [place.id, place])).values()];
      return [
        {
          from: [member.origin.place, ...homesOf(member), ...docks],
          to: member.truck.end ? [...docks, member.truck.end] : docks,
        },
      ];
    };
    withLegs(
      (): MapTravel => this.travelOf(member),
      wanted,
      (): void => this.lookUp(group, others, done),
    );
  }

  private run(invite: Invite, group: Group, searcher: Searcher): void {
    const { trade, seed, steps, leastGain } = invite;
    const { bus, clock } = this.context;
    const settings = {
      seed,
      steps,
      leastGain,
      costPerStop: leastGain / 4,
      ...outlookOf(invite, clock.now()),
    };
    const task = group.task((member): MapTravel => this.travelOf(member), settings);
    searcher.search(task, (found): void => {
      let parts = 0;
      const routes = routesToPropose(group, found, (): string => `${trade}.${++parts}`);
      bus.send("proposal", { trade, routes });
    });
  }
}
