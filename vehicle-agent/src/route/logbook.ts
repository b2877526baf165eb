import type { Details } from "@haulbid/shared/model/details";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Condition } from "@haulbid/shared/model/truck";
import type { Report } from "@haulbid/shared/protocol/mail";
import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import type { Cause } from "@haulbid/shared/protocol/status";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Deal } from "@haulbid/shared/protocol/trade";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { Clock } from "@haulbid/shared/runtime/clock";
import type { Mailbox } from "@haulbid/shared/runtime/mailbox";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { Salvage } from "../planning/salvage.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState, AgentStore } from "../store/agent-store.ts";
import * as cargo from "./cargo.ts";
import * as circumstances from "./circumstances.ts";
import * as completion from "./completion.ts";
import { OrderDetails } from "./order-details.ts";
import * as progress from "./progress.ts";
import type { Transition } from "./transition.ts";
import * as work from "./work.ts";

/** The truck's state. It changes only by a named transition, and only once that is stored with its reports. */
export class Logbook {
  readonly changed = new Signal<[Cause]>();
  private readonly details: OrderDetails;
  private stored: AgentState;

  constructor(
    private readonly store: AgentStore,
    private readonly mailbox: Mailbox<Report>,
    private readonly clock: Pick<Clock, "now">,
  ) {
    this.stored = store.load();
    this.details = new OrderDetails(store, mailbox);
  }

  get state(): Readonly<AgentState> {
    return this.stored;
  }

  detailsOf(stop: RouteStop): Details | undefined {
    return this.details.of(stop);
  }

  /** This is no change of the route, so the fleet hears nothing of it. */
  setDetails(order: string, details: Details): void {
    this.details.set(order, details, this.stored.stops);
  }

  award(order: Order, placement: work.Placement): void {
    this.record(work.award(this.stored, this.clock.now(), order, placement));
  }

  withdraw(parts: string[]): void {
    this.record(work.withdraw(this.stored, parts));
  }

  trade(deal: Deal): void {
    this.record(work.trade(this.stored, deal));
  }

  giveBack(pickups: RouteStop[], why: Reason): void {
    this.record(work.giveBack(this.stored, this.clock.now(), pickups, why));
  }

  reroute(salvage: Salvage): void {
    this.record(work.reroute(this.stored, this.clock.now(), salvage));
  }

  restore(holdings: work.Holdings): void {
    this.record(work.restore(holdings));
  }

  /** Returns whether it changed anything. */
  strand(stuck: RouteStop[], place: Place): boolean {
    const transition = cargo.strand(this.stored, this.clock.now(), stuck, place);
    this.record(transition);
    return transition !== undefined;
  }

  leave(handOver: cargo.HandOver): void {
    this.record(cargo.leave(this.stored, this.clock.now(), handOver));
  }

  noteTaken(part: string): void {
    this.record(cargo.noteTaken(this.stored, part));
  }

  takeBack(part: string, place: Place): void {
    this.record(cargo.takeBack(this.stored, part, place));
  }

  standAt(place: Place): void {
    this.record(progress.standAt(this.stored, place));
  }

  setOff(to: Place): void {
    this.record(progress.setOff(to));
  }

  arrive(arrival: progress.Arrival): void {
    this.record(progress.arrive(this.stored, arrival));
  }

  beginWork(kg: number): void {
    this.record(progress.beginWork(this.stored, this.clock.now(), kg));
  }

  wait(until: number | undefined): void {
    this.record(progress.wait(this.stored, until));
  }

  finish(outcome: completion.Outcome): void {
    this.record(completion.finish(this.stored, this.clock.now(), outcome));
  }

  finishJobs(count: number, unbookedKg?: number): void {
    this.record(completion.finishJobs(this.stored, this.clock.now(), count, unbookedKg));
  }

  sign(part: string, receiver: string): void {
    this.record(completion.sign(this.stored, this.clock.now(), part, receiver));
  }

  setCondition(condition: Condition, note?: string): void {
    this.record(circumstances.setCondition(this.clock.now(), condition, note));
  }

  setClosures(closures: ClosedRoad[], found?: ClosedRoad): void {
    this.record(circumstances.setClosures(this.clock.now(), closures, found));
  }

  noteUnbooked(kg: number): void {
    this.record(circumstances.noteUnbooked(this.stored, kg));
  }

  reportIncident(note: string): void {
    this.record(circumstances.reportIncident(this.clock.now(), note));
  }

  reportWeight(why: Reason): void {
    this.record(circumstances.reportWeight(this.clock.now(), why));
  }

  recover(): void {
    this.record(circumstances.recover());
  }

  private record(transition: Transition | undefined): void {
    if (!transition) return;
    const { cause, change, reports = [] } = transition;
    const next = { ...this.stored, ...change, version: this.stored.version + 1 };
    this.mailbox.transact((): void => {
      this.store.save(next);
      if (change?.stops) this.details.keepOnlyFor(next.stops);
      for (const report of reports) this.mailbox.post(DISPATCHER, report);
      this.mailbox.afterCommit((): void => {
        this.stored = next;
        this.changed.emit(cause);
      });
    });
  }
}
