import { UserError } from "@haulbid/shared/input/errors";
import { isLoading, jobLabel } from "@haulbid/shared/model/follow-on";
import { isSameStop, type StopKey } from "@haulbid/shared/model/order";
import type { Task } from "@haulbid/shared/protocol/status";
import { Turn } from "@haulbid/shared/runtime/clock";
import type { Random } from "@haulbid/shared/runtime/random";
import type { Agent } from "@haulbid/vehicle-agent/agent";
import { overloadingPickup } from "@haulbid/vehicle-agent/planning/evaluate";
import { type OpenRoute, placeOf } from "@haulbid/vehicle-agent/planning/route";
import { workTask } from "@haulbid/vehicle-agent/route/progress";
import type { Handled, Work } from "../../world/crew.ts";
import type { OwnWay } from "../seat.ts";
import type { Rig } from "../stage.ts";
import type { VirtualClock } from "../virtual-clock.ts";
import type { FaultPlan } from "./fault-plan.ts";

/** Per job. */
const SLIP_CHANCE = 0.15;
/** The longest that a slip goes unnoticed, and that the driver waits to try a unit again that was down. */
const NOTICING_SECONDS = 300;
const BETWEEN_WHIMS_SECONDS = 1200;
const LONGEST_SKIP_SECONDS = 5400;
const STAND: Task = { kind: "wait" };

export const DEEDS = [
  "wentFirst",
  "skipped",
  "outOfTurn",
  "undid",
  "corrected",
  "didCalledOff",
  "neverStarted",
] as const;
export type Deed = (typeof DEEDS)[number];

const keyOf = ({ stop: { part, action } }: Work): StopKey => ({
  part,
  action: isLoading(action) ? "pickup" : "delivery",
});

/** Reads the page as a driver does, and goes another way now and then. What it taps by mistake, it puts right. */
export class WaywardDriver implements OwnWay {
  readonly deeds: Deed[] = [];
  /** From then on the plan's hours were not the driver's. */
  strayedAt = Infinity;
  /** While it is, the truck stands whatever the page says. */
  private isBusy = false;
  private readonly untold: { work: Work; handled: Handled }[] = [];
  private lastTask?: Task;

  constructor(
    private readonly rig: Rig,
    private readonly world: { clock: VirtualClock; plan: FaultPlan; random: Random },
  ) {
    const { body, seat } = rig;
    seat.ownWay = this;
    body.enteredRoad.on((): void => seat.tell(({ journey }): void => journey.noteLingering(false)));
    body.finishedJob.on((work, handled): void => {
      this.untold.push({ work, handled });
      seat.tell((agent): void => this.tellFinished(agent));
    });
    this.awaitWhim();
  }

  /** Nothing moves the truck before that time. */
  stayAwayUntil(time: number): void {
    this.isBusy = true;
    this.note("neverStarted");
    this.world.clock.at(time, Turn.sense, (): void => {
      this.isBusy = false;
      this.rig.seat.tell((agent): void => this.readPage(agent));
    });
  }

  readPage(agent: Agent): void {
    const { task } = agent.context.logbook.state;
    if (this.isBusy || this.untold.length > 0) return;
    // The job in hand may have been called off. Until the unit has heard of it, its next one may not fit.
    if (task.kind === "work" && this.rig.body.isWorking) {
      this.rig.body.dropWorkBut(STAND);
      return;
    }
    const isNewJob = task.kind === "work" && task !== this.lastTask && this.rig.body.isIdle;
    this.lastTask = task;
    this.rig.body.dropWorkBut(task);
    if (isNewJob && this.slips(agent)) this.tapByMistake(task);
    else this.rig.seat.follow(task);
  }

  tellFinished(agent: Agent): void {
    if (this.untold.length === 0) return;
    const [{ work, handled }] = this.untold;
    // A crash may fall between a tap and its answer, and the page then shows what the unit has.
    const onRecord = this.outcomeOnRecord(agent, work);
    const isWrong = onRecord ? onRecord.pieces !== handled.pieces : this.slips(agent);
    if (!onRecord) this.tap(agent, work, isWrong ? this.anyOutcome(work) : handled);
    this.untold.shift();
    this.isBusy = false;
    if (isWrong && this.outcomeOnRecord(agent, work))
      this.putRight("corrected", ({ driver }): void => driver.restate(keyOf(work), handled));
    else this.readPage(agent);
  }

  private note(deed: Deed): void {
    this.deeds.push(deed);
    this.strayedAt = Math.min(this.strayedAt, this.world.clock.now());
  }

  private slips({ context }: Agent): boolean {
    const { plan, random } = this.world;
    return !plan.isCalm && context.logbook.state.dispatcherAbilities.includes("undo") && random.next() < SLIP_CHANCE;
  }

  private anyOutcome({ stop: { action, pieces } }: Work): Handled {
    const { random } = this.world;
    const isFull = action === "leave" || action === "return" || random.next() < 0.5;
    return {
      pieces: isFull ? pieces : random.below(pieces),
      refused: !isFull && action === "delivery" && random.next() < 0.5,
    };
  }

  private outcomeOnRecord({ context }: Agent, work: Work): Handled | undefined {
    const { past, stops } = context.logbook.state;
    if (stops.some((stop): boolean => isSameStop(stop, keyOf(work)))) return undefined;
    return past.find(({ stop }): boolean => isSameStop(stop, keyOf(work)))?.outcome;
  }

  /** What GPS would show of a truck that has not moved. */
  private showStanding({ journey, context }: Agent): void {
    const { body } = this.rig;
    if (!body.turning && body.place.id === context.logbook.state.place?.id) journey.noteLingering(true);
  }

  /** The office may have recorded the job by then, and the page has nothing to tap. */
  private tap(agent: Agent, work: Work, handled: Handled): void {
    const { journey, driver, context } = agent;
    this.showStanding(agent);
    const key = keyOf(work);
    if (journey.jobsHere().some((stop) => isSameStop(stop, key) && jobLabel(stop).action === work.stop.action))
      driver.finish({ part: key.part, ...handled });
    else if (context.logbook.state.past.some(({ stop, outcome }): boolean => !outcome && isSameStop(stop, key))) {
      this.note("didCalledOff");
      driver.restate(key, handled);
    }
  }

  private after(seconds: number, act: () => void): void {
    const { clock } = this.world;
    clock.at(clock.now() + seconds, Turn.sense, act);
  }

  /** Stands until the unit has taken it. */
  private putRight(deed: Deed, act: (agent: Agent) => void): void {
    const { seat, body } = this.rig;
    this.isBusy = true;
    this.note(deed);
    body.dropWorkBut(STAND);
    seat.follow(STAND);
    const attempt = (): void => {
      let isDone = false;
      seat.tell((agent): void => {
        this.showStanding(agent);
        act(agent);
        [isDone, this.isBusy] = [true, false];
        this.readPage(agent);
      });
      if (!isDone) this.after(this.world.random.below(NOTICING_SECONDS) + 1, attempt);
    };
    this.after(this.world.random.below(NOTICING_SECONDS) + 1, attempt);
  }

  private tapByMistake(work: Work): void {
    this.putRight("undid", (agent): void => {
      if (this.outcomeOnRecord(agent, work)) agent.driver.undo(keyOf(work));
    });
    this.after(0, (): void => this.rig.seat.tell((agent): void => this.tap(agent, work, this.anyOutcome(work))));
  }

  private awaitWhim(): void {
    const { plan, random } = this.world;
    if (plan.isCalm) return;
    this.after(1 + random.below(2 * BETWEEN_WHIMS_SECONDS), (): void => {
      const { body, seat } = this.rig;
      if (!this.isBusy && !body.isWorking && this.untold.length === 0) seat.tell((agent): void => this.haveWhim(agent));
      this.awaitWhim();
    });
  }

  private haveWhim(agent: Agent): void {
    const { random, clock } = this.world;
    const { stops, condition } = agent.context.logbook.state;
    if (stops.length === 0 || condition === "broken") return;
    this.showStanding(agent);
    if (this.rig.body.isIdle && agent.journey.jobsHere().length > 0 && random.next() < 0.7) {
      this.workOutOfTurn(agent);
      return;
    }
    const until = random.next() < 0.4 ? clock.now() + 60 + random.below(LONGEST_SKIP_SECONDS) : undefined;
    const { strayedAt } = this;
    // The unit may store the choice, and crash before it answers.
    this.strayedAt = Math.min(strayedAt, clock.now());
    try {
      agent.choices.choose({ job: until === undefined ? random.pick(stops) : stops[0], until });
      this.note(until === undefined ? "wentFirst" : "skipped");
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.strayedAt = strayedAt;
    }
  }

  /** Any job at this dock that the truck has room for, though its window may be shut. */
  private workOutOfTurn({ journey }: Agent): void {
    const [stop, route] = [this.world.random.pick(journey.jobsHere()), journey.forDriver() as OpenRoute];
    const stops = [stop, ...route.stops.filter((other): boolean => other !== stop)];
    if (overloadingPickup({ ...route, stops }) || placeOf(stop).id !== this.rig.body.place.id) return;
    this.isBusy = true;
    this.note("outOfTurn");
    this.rig.body.dropWorkBut(STAND);
    this.rig.seat.follow(workTask(stop, this.world.clock.now(), journey.kgOf(stop)));
  }
}
