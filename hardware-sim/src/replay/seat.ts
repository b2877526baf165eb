import type { Place } from "@haulbid/shared/model/place";
import type { Task } from "@haulbid/shared/protocol/status";
import type { Clock } from "@haulbid/shared/runtime/clock";
import type { Agent } from "@haulbid/vehicle-agent/agent";
import { countedUntil } from "@haulbid/vehicle-agent/route/duty";
import type { Handled, Work } from "../world/crew.ts";
import type { SimulatedTruck } from "../world/simulated-truck.ts";

/** Runs something on the unit, unless the unit is down or crashes on the way. */
type Step = (work: () => void) => void;

/** A driver who does not simply do each task, and say so. */
export interface OwnWay {
  readPage(agent: Agent): void;
  tellFinished(agent: Agent): void;
}

/**
 * The driver's seat in a replay. The driver reads the agent's task, and tells it what its sensor watches would notice.
 * An agent that starts again is told what it missed.
 */
export class Seat {
  ownWay?: OwnWay;
  private unit?: { agent: Agent; step: Step };
  private lastTurn?: Place;
  private motionsTold = 0;
  private arrivedAt?: string;
  private finished?: { work: Work; handled: Handled };
  /** A breakdown or a repair that the agent has yet to hear of. */
  private untold = false;

  constructor(
    private readonly body: SimulatedTruck,
    private readonly start: Place,
    private readonly clock: Clock,
  ) {
    body.record.motionChanged.on(({ moving }): void => {
      this.tell((agent): void => {
        this.tellMotions(agent);
        if (!moving && body.turning) agent.journey.approach(body.turning);
      });
    });
    body.enteredRoad.on(({ place, seconds }): void => {
      this.lastTurn = place;
      this.arrivedAt = undefined;
      this.tell(({ journey }): void => journey.approach({ place, seconds }));
    });
    body.arrived.on((): void => {
      this.arrivedAt = this.lastTurn?.id;
      this.tell(({ journey, context }): void => journey.arrive(context.clock.now()));
    });
    body.stalled.on((place): void => {
      this.tell(({ journey, context }): void => {
        if (context.logbook.state.condition === "broken") journey.arrive(context.clock.now(), place);
      });
    });
    body.finishedJob.on((work, handled): void => {
      this.finished = { work, handled };
      if (!this.ownWay) this.tell((agent): void => this.tellFinished(agent));
    });
  }

  /** Call before the agent starts. */
  connect(agent: Agent, step: Step = (work): void => work()): void {
    const { journey, context } = agent;
    const { logbook } = context;
    this.unit = { agent, step };
    logbook.changed.on((): void => this.showTask(agent));
    if (!logbook.state.place) journey.standAt(this.start);
    this.tellMotions(agent);
    this.tellCondition(agent);
    if (this.ownWay) this.ownWay.tellFinished(agent);
    else this.tellFinished(agent);
    const { task } = logbook.state;
    if (task.kind === "drive" && this.lastTurn) {
      journey.approach(this.body.turning ?? { place: this.lastTurn, seconds: 0 });
      if (this.arrivedAt === task.to.id) journey.arrive(context.clock.now());
    }
    this.showTask(agent);
  }

  setBroken(broken: boolean): void {
    this.body.setBroken(broken);
    this.untold = true;
    this.tell((agent): void => this.tellCondition(agent));
  }

  tell(say: (agent: Agent) => void): void {
    const { unit } = this;
    unit?.step((): void => say(unit.agent));
  }

  private showTask(agent: Agent): void {
    if (this.ownWay) this.ownWay.readPage(agent);
    else this.follow(agent.context.logbook.state.task);
  }

  follow(task: Task): void {
    // A unit whose clock runs ahead does not make the driver wait.
    this.body.follow(
      task.kind === "work" && task.start > this.clock.now() ? { ...task, start: this.clock.now() } : task,
    );
  }

  /** Like the GPS watch, it tells nothing as earlier than the unit has counted to: its clock may be a hair ahead. */
  private tellMotions({ journey, context }: Agent): void {
    const { motions } = this.body.record;
    for (; this.motionsTold < motions.length; this.motionsTold++) {
      const { moving, since } = motions[this.motionsTold];
      journey.noteMotion(moving, Math.max(since, countedUntil(context.logbook.state.dutyLog)));
    }
  }

  private tellCondition({ driver }: Agent): void {
    if (this.untold) driver.setCondition(this.body.isBroken ? "broken" : "working");
    this.untold = false;
  }

  private tellFinished({ driver, context }: Agent): void {
    const { task } = context.logbook.state;
    if (!this.finished || task.kind !== "work") return;
    const { work, handled } = this.finished;
    if (task.stop.part === work.stop.part && task.stop.action === work.stop.action)
      driver.finish({ part: work.stop.part, ...handled });
  }
}
