import type { Position } from "@haulbid/shared/protocol/status";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { AgentContext } from "../context.ts";
import type { Fix, SensorListener, Weight } from "../sensors/readings.ts";
import { type ArrivalRules, ArrivalWatch } from "./arrival-watch.ts";
import type { Journey } from "./journey.ts";
import { LoadWatch } from "./load-watch.ts";

export interface FeedSettings {
  arrival: ArrivalRules;
  hasScale: boolean;
  /** In real time. */
  positionEverySeconds: number;
}

/** A truck whose readings have not changed repeats them only every so many periods, to spare mobile data. */
const QUIET_PERIODS = 6;
const MAX_PROBLEM_LENGTH = 500;

/** Hands sensor readings to the journey, and tells the fleet what they show. */
export class SensorFeed implements Behaviour {
  readonly gps: SensorListener<Fix>;
  readonly scale: SensorListener<Weight>;
  private readonly loads: LoadWatch;
  private readonly ticker: Alarm;
  private readonly problems: { gps?: string; scale?: string } = {};
  private readonly shown: Pick<Position, "fix" | "scaleKg"> = {};
  private lastSent = "";
  private quietPeriods = 0;

  constructor(
    private readonly context: AgentContext,
    journey: Journey,
    private readonly settings: FeedSettings,
  ) {
    const arrivals = new ArrivalWatch(context, journey, settings.arrival);
    this.loads = new LoadWatch(context, journey, arrivals, settings.hasScale);
    this.ticker = new Alarm(context.clock);
    this.gps = {
      reading: (fix): void => {
        const { lat, lon, speedKmh, heading } = fix;
        this.shown.fix = { lat, lon, speedKmh, heading };
        arrivals.take(fix);
      },
      health: (problem): void => {
        this.noteHealth("gps", problem);
        journey.setPositionStale(problem !== undefined);
      },
    };
    this.scale = {
      reading: (weight): void => {
        if (weight.stable) this.shown.scaleKg = Math.round(weight.kg);
        this.loads.take(weight);
      },
      health: (problem): void => this.noteHealth("scale", problem),
    };
  }

  start(): Cancel[] {
    this.tick();
    const sendAnew = (): void => {
      this.lastSent = "";
      this.tick();
    };
    return [...this.loads.start(), this.context.bus.on("status", sendAnew), (): void => this.ticker.clear()];
  }

  private noteHealth(sensor: "gps" | "scale", problem: string | undefined): void {
    this.problems[sensor] = problem;
    if (problem === undefined) this.context.log.info({ sensor }, "a sensor works again");
    else this.context.log.warn({ sensor }, problem);
  }

  private tick(): void {
    this.ticker.setAfterMs(this.settings.positionEverySeconds * 1000, (): void => this.tick());
    const problems = Object.values(this.problems).flatMap((problem): string[] => {
      return problem ? [problem.slice(0, MAX_PROBLEM_LENGTH)] : [];
    });
    const summary = JSON.stringify([this.shown, problems]);
    if (summary === this.lastSent && ++this.quietPeriods < QUIET_PERIODS) return;
    this.lastSent = summary;
    this.quietPeriods = 0;
    this.context.bus.send("position", { time: this.context.clock.now(), ...this.shown, problems });
  }
}
