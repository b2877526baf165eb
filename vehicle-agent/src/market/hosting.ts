import type { Invite, Plan, Proposal } from "@haulbid/shared/protocol/trade";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { Travel } from "@haulbid/shared/travel/travel";
import type { AgentContext } from "../context.ts";
import { fromWire, type OpenRoute } from "../planning/route.ts";
import { routesToPropose } from "../planning/search/findings.ts";
import { Group } from "../planning/search/group.ts";
import type { Searcher } from "./searcher.ts";

const T = (key: string, value: number): number => Number(process.env[key] ?? value);
/** The search goes ahead with the members heard from by then. */
const PLANS_DEADLINE_MS = 2000;
/** A small group has few arrangements, and needs no more steps than this for each bundle. */
const STEPS_PER_BUNDLE = T("SPB", 20);
const MAX_PLANS_KEPT = 64;

/** The host's side of a trade: gathers the members' plans, searches, and proposes. */
export class Hosting implements Behaviour {
  private readonly deadline: Alarm;
  private invite?: Invite;
  /** By sender, since a plan may arrive before the invitation does. */
  private readonly plans = new Map<string, Plan>();

  constructor(
    private readonly context: AgentContext,
    private readonly searcher: Searcher | undefined,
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

  private routeOf(member: string, trade: string): OpenRoute[] {
    const plan = this.plans.get(member);
    if (!plan?.route || plan.trade !== trade || plan.mapVersion !== this.context.map.version) return [];
    const { truck, origin, orders } = plan.route;
    const stops = fromWire(plan.route.stops, orders);
    return stops && truck.id === member ? [{ truck, origin, stops }] : [];
  }

  private search({ trade, members, seed, steps, leastGain, foresight }: Invite): void {
    const group = new Group(members.flatMap((member): OpenRoute[] => this.routeOf(member, trade)));
    this.forget();
    const propose = (routes: Proposal["routes"]): void => this.context.bus.send("proposal", { trade, routes });
    const choices = group.bundles.filter((bundle): boolean => !bundle.aboard).length;
    if (!this.searcher || (choices === 0 && group.members.every(({ stops }): boolean => stops.length < 2))) {
      propose([]);
      return;
    }
    const settings = {
      seed,
      steps: Math.min(steps, STEPS_PER_BUNDLE * group.bundles.length),
      costPerStop: leastGain / 4,
      foresight,
      now: this.context.clock.now(),
    };
    const task = group.task((): Travel => this.context.travel(), settings);
    this.searcher.search(task, (found): void => {
      let parts = 0;
      propose(found ? routesToPropose(group, task.routes, found, leastGain, (): string => `${trade}.${++parts}`) : []);
    });
  }
}
