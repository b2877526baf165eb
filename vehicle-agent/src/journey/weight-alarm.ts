import { because } from "@haulbid/shared/reasons/reason";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import { cargoOf } from "../planning/rules/load.ts";
import type { Journey } from "./journey.ts";

const DEFAULT_TOLERANCE_KG = 100;
/** On-board scales are no better than this share of what they carry. */
const SCALE_ERROR = 0.02;
/** Someone in the cargo space, or a pallet moved out of the way, is gone sooner. */
const LASTING_SECONDS = 60;
const SECONDS_BETWEEN_INCIDENTS = 900;

/** Raises an incident when the scale has disagreed with the books for a while; once for each disagreement. */
export class WeightAlarm implements Behaviour {
  private readonly alarm: Alarm;
  private reportedKg = 0;
  private quietUntil = 0;

  constructor(
    private readonly context: Uses<"clock" | "logbook">,
    private readonly journey: Pick<Journey, "kgOf">,
    private readonly toleranceKg = DEFAULT_TOLERANCE_KG,
  ) {
    this.alarm = new Alarm(context.clock);
  }

  start(): Cancel[] {
    this.watch();
    return [this.context.logbook.changed.on((): void => this.watch()), (): void => this.alarm.clear()];
  }

  private watch(): void {
    const { logbook, clock } = this.context;
    const { stops, unbookedKg } = logbook.state;
    const weights = cargoOf(stops).map((stop): number => this.journey.kgOf(stop));
    const bookedKg = weights.reduce((sum, kg): number => sum + kg, 0);
    const slackKg = Math.max(this.toleranceKg, SCALE_ERROR * bookedKg);
    // Cargo that has no weight on the books explains any excess.
    const agrees = Math.abs(unbookedKg) <= slackKg || (unbookedKg > 0 && weights.includes(0));
    if (Math.abs(unbookedKg) <= slackKg / 2) this.reportedKg = 0;
    if (agrees || Math.abs(unbookedKg - this.reportedKg) <= slackKg) this.alarm.clear();
    else if (!this.alarm.isSet) {
      this.alarm.setAt(Math.max(clock.now() + LASTING_SECONDS, this.quietUntil), Turn.sense, (): void => this.raise());
    }
  }

  private raise(): void {
    const { logbook, clock } = this.context;
    const { unbookedKg } = logbook.state;
    this.reportedKg = unbookedKg;
    this.quietUntil = clock.now() + SECONDS_BETWEEN_INCIDENTS;
    logbook.reportWeight(
      because(unbookedKg > 0 ? "sensor.weight-over" : "sensor.weight-under", { kg: Math.abs(unbookedKg) }),
    );
  }
}
