import type { Position } from "@haulbid/shared/protocol/status";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import { UnitClock } from "../link/unit-clock.ts";
import type { Fix, SensorListener, SensorState, Weight } from "../sensors/readings.ts";
import { type ArrivalRules, ArrivalWatch } from "./arrival-watch.ts";
import { Choices } from "./choices.ts";
import type { Journey } from "./journey.ts";
import { type Doubt, LoadWatch } from "./load-watch.ts";
import { PositionTeller } from "./position-teller.ts";

export interface FeedSettings {
  hasScale: boolean;
  arrival: ArrivalRules;
  /** In real time. */
  positionEverySeconds: number;
}

/** Hands sensor readings to the journey, and tells the fleet what they show. */
export class SensorFeed implements Behaviour {
  readonly gps: SensorListener<Fix>;
  readonly scale: SensorListener<Weight>;
  readonly latest: { gps: SensorState<Fix>; scale: SensorState<Weight> } = { gps: {}, scale: {} };
  private readonly arrivals: ArrivalWatch;
  private readonly loads: LoadWatch;
  private readonly ticker: Alarm;
  private readonly shown: Pick<Position, "fix" | "scaleKg"> = {};
  private readonly teller: PositionTeller;

  constructor(
    private readonly context: Uses<"travel" | "map" | "clock" | "bus" | "log" | "mailbox" | "logbook">,
    private readonly journey: Journey,
    private readonly settings: FeedSettings,
  ) {
    const choices = context.logbook.cab === "attended" ? new Choices(context, journey) : undefined;
    this.arrivals = new ArrivalWatch(context, journey, settings.arrival, choices);
    this.loads = new LoadWatch(context, journey, this.arrivals, settings.hasScale);
    this.ticker = new Alarm(context.clock);
    this.teller = new PositionTeller(context);
    this.gps = {
      reading: (fix): void => {
        const { lat, lon, speedKmh, heading } = fix;
        this.shown.fix = { lat, lon, speedKmh, heading };
        this.latest.gps = { reading: fix };
        if (context.clock instanceof UnitClock) context.clock.hearGps(fix.time);
        this.arrivals.take(fix);
        journey.setPositionStale(false);
      },
      health: (problem): void => {
        this.noteHealth("gps", problem);
        journey.setPositionStale(true);
      },
    };
    this.scale = {
      reading: (weight): void => {
        if (weight.stable) this.shown.scaleKg = Math.round(weight.kg);
        this.latest.scale = { reading: weight };
        this.loads.take(weight);
      },
      health: (problem): void => {
        this.shown.scaleKg = undefined;
        this.noteHealth("scale", problem);
      },
    };
  }

  get doubt(): Doubt | undefined {
    return this.loads.doubt;
  }

  start(): Cancel[] {
    // The truck may have been moved while its unit was off.
    this.journey.setPositionStale(true);
    this.tick();
    const sendAnew = (): void => {
      this.teller.forget();
      this.tick();
    };
    return [...this.loads.start(), this.context.bus.on("status", sendAnew), (): void => this.ticker.clear()];
  }

  private noteHealth(sensor: "gps" | "scale", why: Reason | undefined): void {
    const problem = why && textOf(why);
    this.latest[sensor] = { problem, why };
    if (problem === undefined) this.context.log.info({ sensor }, "a sensor works again");
    else this.context.log.warn({ sensor }, problem);
  }

  private tick(): void {
    this.ticker.setAfterMs(this.settings.positionEverySeconds * 1000, (): void => this.tick());
    if (this.latest.gps.problem && !this.context.mailbox.failure) this.arrivals.doWithoutFixes();
    this.teller.tell(this.shown, Object.values(this.latest));
  }
}
