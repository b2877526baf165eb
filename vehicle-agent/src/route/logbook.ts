import type { Details } from "@haulbid/shared/model/details";
import type { Pause, PauseKind } from "@haulbid/shared/model/hours";
import type { Order, StopKey } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Condition, Truck } from "@haulbid/shared/model/truck";
import type { Report } from "@haulbid/shared/protocol/mail";
import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import type { Cause } from "@haulbid/shared/protocol/status";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Deal } from "@haulbid/shared/protocol/trade";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { Clock } from "@haulbid/shared/runtime/clock";
import type { Mailbox } from "@haulbid/shared/runtime/mailbox";
import { Signal } from "@haulbid/shared/runtime/signal";
import { serviceSeconds } from "../planning/route.ts";
import { dayRulesOf } from "../planning/rules/day.ts";
import type { Salvage } from "../planning/salvage.ts";
import type { RouteStop } from "../route-stop.ts";
import type { AgentState, AgentStore, DutyLog, OfficeEdits, Outcome, PastJob } from "../store/agent-store.ts";
import { aftermath, isTaskOutdated } from "./aftermath.ts";
import * as cargo from "./cargo.ts";
import * as choices from "./choices.ts";
import * as circumstances from "./circumstances.ts";
import * as completion from "./completion.ts";
import { beginAt, booked, countedUntil, endJob, stopAt } from "./duty.ts";
import { lock, locksLeft } from "./locks.ts";
import { newsOfDetails } from "./news.ts";
import { OrderDetails } from "./order-details.ts";
import * as overruling from "./overruling.ts";
import * as progress from "./progress.ts";
import * as secondThoughts from "./second-thoughts.ts";
import type { Transition } from "./transition.ts";
import { unbookedAfter, type Weigh } from "./weight.ts";
import * as work from "./work.ts";

const TAPS_KEPT = 8;

/** Who reads the driver's page: a driver, or on a simulated truck no one who must be waited for. */
export type Cab = "attended" | "unattended";

/** The truck's state. It changes only by a named transition, and only once that is stored with its reports. */
export class Logbook {
  readonly changed = new Signal<[Cause]>();
  private readonly details: OrderDetails;
  private stored: AgentState;
  private tap?: string;
  private tappedAt?: number;
  private readonly openedAt: number;

  constructor(
    private readonly store: AgentStore,
    private readonly mailbox: Mailbox<Report>,
    private readonly clock: Pick<Clock, "now">,
    private readonly truck: () => Truck,
    /** A replay's trucks have no page, and keep nothing for one. */
    readonly cab?: Cab,
  ) {
    this.openedAt = clock.now();
    this.stored = store.load();
    this.details = new OrderDetails(store, mailbox);
  }

  get state(): Readonly<AgentState> {
    return this.stored;
  }

  /** The time of what is being recorded. A tap from a dead zone bears its own. */
  get now(): number {
    return this.tappedAt ?? this.clock.now();
  }

  hasCarriedOut(tap: string | undefined): boolean {
    return tap !== undefined && this.stored.taps?.includes(tap) === true;
  }

  /** Carries out a driver's tap once, however often it is sent: its answer may have been lost, even to a restart. */
  once(tap: string | undefined, act: () => void, time?: number): void {
    if (this.hasCarriedOut(tap)) return;
    [this.tap, this.tappedAt] = [tap, time];
    try {
      act();
    } finally {
      [this.tap, this.tappedAt] = [undefined, undefined];
    }
  }

  detailsOf(stop: RouteStop): Details | undefined {
    return this.details.of(stop);
  }

  setDetails(order: string, details: Details): void {
    const isEdit = this.details.set(order, details, this.stored.stops);
    if (isEdit && this.cab) this.keepQuietly({ news: newsOfDetails(this.stored, order) });
  }

  /** The driver has read the sign as it was at that change. */
  acknowledge(change: number): void {
    if (change === this.stored.news?.change) this.keepQuietly({ news: undefined });
  }

  award(order: Order, placement: work.Placement): void {
    this.record(work.award(this.stored, this.now, order, placement));
  }

  withdraw(parts: string[]): void {
    this.record(work.withdraw(this.stored, parts));
  }

  trade(deal: Deal): void {
    this.record(work.trade(this.stored, deal));
  }

  giveBack(pickups: RouteStop[], why: Reason): void {
    this.record(work.giveBack(this.stored, this.now, pickups, why));
  }

  reroute(salvage: Salvage): void {
    this.record(work.reroute(this.stored, this.now, salvage));
  }

  amend(order: Order, refitted: Salvage, kgOf: Weigh): void {
    this.record(overruling.amend(this.stored, this.now, order, refitted, kgOf));
  }

  assign(order: Order, placement: work.Placement): void {
    this.record(overruling.assign(this.stored, this.now, order, placement));
  }

  reorder(sequence: StopKey[]): void {
    this.record(overruling.reorder(this.stored, sequence));
  }

  lock(locked: boolean, stop?: StopKey): void {
    this.record(lock(this.stored, locked, stop));
  }

  correct(correction: overruling.Correction, kgOf: Weigh, add: overruling.AddDelivery): void {
    const transition = overruling.correct(this.stored, this.now, correction, kgOf, add);
    if (transition.change?.task) this.recordWork(transition, this.stored.stops.slice(0, 1));
    else this.record(transition);
  }

  /** With `refitted`, the route follows them. */
  setEdits(edits: OfficeEdits, refitted?: Salvage): void {
    const rerouted = refitted && work.reroute(this.stored, this.now, refitted);
    this.record({ cause: "freed", reports: rerouted?.reports, change: { ...rerouted?.change, edits } });
  }

  restore(holdings: work.Holdings): void {
    this.record(work.restore(holdings));
  }

  /** Returns whether it changed anything. */
  strand(stuck: RouteStop[], place: Place): boolean {
    const transition = cargo.strand(this.stored, this.now, stuck, place);
    this.record(transition);
    return transition !== undefined;
  }

  leave(handOver: cargo.HandOver): void {
    this.record(cargo.leave(this.stored, this.now, handOver));
  }

  noteTaken(part: string): void {
    this.record(cargo.noteTaken(this.stored, part));
  }

  takeBack(part: string, place: Place, isThere: boolean): void {
    this.record(cargo.takeBack(this.stored, part, place, isThere));
  }

  standAt(place: Place): void {
    const transition = progress.standAt(this.stored, place);
    // A truck that drives off with its job undone is not at work on it.
    const leavesJob = transition && this.stored.task.kind === "work" && !this.stored.dutyLog.doing?.driving;
    if (leavesJob) this.recordDuty(transition, (log, truck) => stopAt(log, truck, this.now));
    else this.record(transition);
  }

  stay(): void {
    const now = this.now;
    this.recordDuty(progress.stay(this.stored, now), (log, truck) => stopAt(log, truck, now));
  }

  setOff(drive: progress.Drive): void {
    this.record(progress.setOff(this.stored, drive));
  }

  notePause(pause: Pause | undefined): void {
    this.record(progress.notePause(this.stored, pause));
  }

  /** The wheels have turned, or stood, since then. Told of a drive under way, it stores the count so far. */
  noteMotion(moving: boolean, since: number): void {
    const { dutyLog } = this.stored;
    if (!this.countsDuty || since < countedUntil(dutyLog) || (!moving && !dutyLog.doing?.driving)) return;
    this.recordDuty({ cause: "progress" }, (log, truck) =>
      moving ? beginAt(log, truck, since, true) : stopAt(log, truck, since),
    );
  }

  arrive(arrival: progress.Arrival): void {
    this.recordDuty(progress.arrive(this.stored, arrival), (log, truck) => stopAt(log, truck, arrival.time));
  }

  beginWork(kg: number): void {
    const [now, setup] = [this.now, this.setupDue];
    const transition = progress.beginWork(this.stored, now, kg, this.cab === "attended");
    this.recordDuty(transition, (log, truck) => beginAt(log, truck, now - setup, false));
  }

  wait(until: number | undefined, pause?: PauseKind): void {
    this.record(progress.wait(this.stored, until, pause));
  }

  /** On the driver's word. */
  finish(jobs: { stop: RouteStop; outcome: Outcome }[], kgOf: Weigh): void {
    this.recordJobs(jobs, (stops): number => unbookedAfter(this.stored, stops, kgOf));
  }

  /** In full, with no word from the driver. The scale has seen it if it gives the weight that is left `unbookedKg`. */
  finishJobs(stops: RouteStop[], unbookedKg?: number): void {
    const weighed = unbookedKg !== undefined;
    const jobs = stops.map((stop) => ({ stop, outcome: completion.inFull(stop), weighed }));
    this.recordJobs(jobs, (): number => unbookedKg ?? this.stored.unbookedKg);
  }

  undo(job: completion.DoneJob, isThere: boolean, around: secondThoughts.Surroundings): void {
    this.record(secondThoughts.undo(this.stored, this.now, job, isThere, around));
  }

  restate(job: PastJob, outcome: Outcome, around: secondThoughts.Surroundings): void {
    this.record(secondThoughts.restate(this.stored, this.now, job, outcome, around));
  }

  goFirst(choice: choices.Choice, count: number): void {
    this.record(choices.goFirst(this.stored, this.now, choice, count));
  }

  skip(choice: choices.Choice, visit: RouteStop[], why: Reason): void {
    this.record(choices.skip(this.stored, this.now, choice, visit, why));
  }

  turnUp(stops: RouteStop[]): void {
    this.record(choices.turnUp(this.stored, stops));
  }

  warnOfHours(why: Reason, period: number): void {
    this.record(circumstances.warnOfHours(this.stored, this.now, why, period));
  }

  sign(parts: string[], receiver: string): void {
    this.record(completion.sign(this.stored, this.now, parts, receiver));
  }

  setCondition(condition: Condition, note?: string): void {
    this.record(circumstances.setCondition(this.stored, this.now, condition, note));
  }

  setClosures(closures: ClosedRoad[], found?: ClosedRoad): void {
    this.record(circumstances.setClosures(this.now, closures, found));
  }

  noteUnbooked(kg: number): void {
    this.record(circumstances.noteUnbooked(this.stored, kg));
  }

  reportIncident(note: string): void {
    this.record(circumstances.reportIncident(this.now, note));
  }

  reportFinding(why: Reason): void {
    this.record(circumstances.reportFinding(this.now, why));
  }

  noteVouched(km: number, why: Reason | undefined): void {
    this.record(circumstances.noteVouched(this.now, km, why));
  }

  reportWeight(why: Reason): void {
    this.record(circumstances.reportWeight(this.now, why));
  }

  /** Kept, so that a unit out of reach knows what it may offer its driver. */
  noteDispatcher(dispatcherAbilities: string[]): void {
    if (String(dispatcherAbilities) !== String(this.stored.dispatcherAbilities))
      this.keepQuietly({ dispatcherAbilities });
  }

  recover(): void {
    this.record(circumstances.recover());
  }

  private get countsDuty(): boolean {
    return !dayRulesOf(this.truck()).plain;
  }

  private get setupDue(): number {
    return this.stored.settingUp ? (this.stored.place?.setup ?? 0) : 0;
  }

  private recordJobs(jobs: Omit<completion.DoneJob, "time">[], unbookedKgWith: (stops: RouteStop[]) => number): void {
    const time = this.now;
    const { change, ...transition } = completion.finish(
      this.stored,
      time,
      jobs.map((job) => ({ ...job, time })),
    );
    const kept = { unbookedKg: unbookedKgWith(change?.stops ?? []), ...(!this.cab && { past: [] }) };
    this.recordWork(
      { ...transition, change: { ...change, ...kept } },
      jobs.map(({ stop }): RouteStop => stop),
    );
  }

  private recordWork(transition: Transition, done: RouteStop[]): void {
    const { task } = this.stored;
    const job = {
      seconds: done.reduce((seconds, stop): number => seconds + serviceSeconds(stop), this.setupDue),
      releasedUntil: task.kind === "work" ? task.start + task.seconds : undefined,
    };
    this.recordDuty(transition, (log, truck) => endJob(log, truck, job, this.now, this.openedAt));
  }

  private recordDuty(transition: Transition, count: (log: DutyLog, truck: Truck) => DutyLog): void {
    if (!this.countsDuty) {
      this.record(transition);
      return;
    }
    const truck = this.truck();
    const { log, reports } = booked(count(this.stored.dutyLog, truck), truck, transition.reports ?? []);
    this.record({ ...transition, change: { ...transition.change, dutyLog: log }, reports });
  }

  /** For what is no change of the route, so that the fleet hears nothing of it. */
  private keepQuietly(change: Partial<AgentState>): void {
    const next = { ...this.stored, ...change };
    this.mailbox.transact((): void => {
      this.store.save(next);
      this.mailbox.afterCommit((): void => {
        this.stored = next;
      });
    });
  }

  private stateAfter(transition: Transition): AgentState {
    const [before, now] = [this.stored, this.now];
    const next = { ...before, ...transition.change, version: before.version + 1 };
    next.locks = locksLeft(before.stops, next);
    if (this.tap !== undefined) next.taps = [...(next.taps ?? []), this.tap].slice(-TAPS_KEPT);
    if (!this.cab || !(transition.change?.stops ?? transition.change?.place)) return next;
    Object.assign(next, aftermath(before, next, now, transition));
    if (!isTaskOutdated(before, next)) return next;
    const dutyLog = next.dutyLog.doing?.driving ? next.dutyLog : stopAt(next.dutyLog, this.truck(), now);
    return { ...next, task: { kind: "wait" }, dutyLog };
  }

  private record(transition: Transition | undefined): void {
    if (!transition) return;
    const { cause, change, reports = [] } = transition;
    const next = this.stateAfter(transition);
    this.mailbox.transact((): void => {
      this.store.save(next);
      if (change?.stops)
        this.details.keepOnlyFor([...next.stops, ...next.past.flatMap(({ stop, afar }) => (afar ? [] : stop))]);
      for (const report of reports) this.mailbox.post(DISPATCHER, report);
      this.mailbox.afterCommit((): void => {
        this.stored = next;
        this.changed.emit(cause);
      });
    });
  }
}
