import type { Device } from "./devices.ts";

const DEFAULT_SILENCE_SECONDS = 5;
const READINGS_MISSED = 3;
/** Two gaps that agree this closely are the device's interval, and no outage. */
const GAP_TOLERANCE = 0.2;

/** How long a device may be quiet. A slow one may be set to any interval, which is learnt from its readings. */
export class Pace {
  private last?: { at: number; gap?: number };
  private interval = 0;

  constructor(private readonly device: Pick<Device<unknown>, "silenceSeconds" | "slowSeconds">) {}

  get silenceSeconds(): number {
    const { silenceSeconds, slowSeconds } = this.device;
    if (silenceSeconds !== undefined) return silenceSeconds;
    return slowSeconds === undefined ? DEFAULT_SILENCE_SECONDS : Math.max(slowSeconds, READINGS_MISSED * this.interval);
  }

  /** `at` is in seconds, on a steady clock. */
  noteReading(at: number): void {
    const [gap, before] = [this.last && at - this.last.at, this.last?.gap];
    if (gap && before && Math.abs(gap - before) <= GAP_TOLERANCE * gap) this.interval = gap;
    this.last = { at, gap };
  }
}
