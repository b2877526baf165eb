import * as z from "zod";
import { positiveAmount, seconds } from "../model/units.ts";

export type Cancel = () => void;

/** What comes first within one instant of a replay, once the messages have settled. Real time has no ties. */
export const Turn = { sense: 0, auction: 1, trade: 2, decide: 3, move: 4 } as const;
export type Turn = (typeof Turn)[keyof typeof Turn];

export interface Clock {
  /** Seconds on the fleet's clock. */
  now(): number;
  /** Runs `task` at a time on the fleet's clock, or soon if that has passed; never inside this call. */
  at(time: number, turn: Turn, task: () => void): Cancel;
  /** For network timeouts, which stay in real time however fast the fleet's clock runs. */
  afterMs(ms: number, task: () => void): Cancel;
}

/** A clock shared by the processes of a demo: it reads `start` at that Unix time, then runs `speed` times as fast. */
export const paceSchema = z.strictObject({ start: seconds, speed: positiveAmount });
export type Pace = z.infer<typeof paceSchema>;

/** Long waits are taken in steps, so that they follow a corrected system clock and never overflow a timer. */
const LONGEST_SLEEP_MS = 60_000;
/** Node runs a longer one at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class RealClock implements Clock {
  constructor(
    private readonly pace: Pace = { start: 0, speed: 1 },
    private readonly unixMs: () => number = (): number => Date.now(),
  ) {}

  /** Starts from the system clock, and is not moved when that is set. */
  static steady(): RealClock {
    return new RealClock(undefined, (): number => performance.timeOrigin + performance.now());
  }

  now(): number {
    const { start, speed } = this.pace;
    return start + Math.max(0, this.unixMs() / 1000 - start) * speed;
  }

  at(time: number, _turn: Turn, task: () => void): Cancel {
    const sleep = (): Cancel => {
      const ms = ((time - this.now()) / this.pace.speed) * 1000;
      if (ms > 0) {
        return this.afterMs(Math.min(Math.ceil(ms), LONGEST_SLEEP_MS), (): void => {
          cancel = sleep();
        });
      }
      const immediate = setImmediate(task);
      return (): void => clearImmediate(immediate);
    };
    let cancel = sleep();
    return (): void => cancel();
  }

  afterMs(ms: number, task: () => void): Cancel {
    const sleep = (left: number): NodeJS.Timeout =>
      setTimeout(left > LONGEST_TIMER_MS ? () => sleepOn(left) : task, Math.min(left, LONGEST_TIMER_MS));
    const sleepOn = (left: number): void => {
      timer = sleep(left - LONGEST_TIMER_MS);
    };
    let timer = sleep(ms);
    return (): void => clearTimeout(timer);
  }
}

/** Holds at most one pending timer. */
export class Alarm {
  private cancel?: Cancel;

  constructor(private readonly clock: Clock) {}

  get isSet(): boolean {
    return this.cancel !== undefined;
  }

  setAt(time: number, turn: Turn, task: () => void): void {
    this.clear();
    this.cancel = this.clock.at(time, turn, (): void => this.ring(task));
  }

  setAfterMs(ms: number, task: () => void): void {
    this.clear();
    this.cancel = this.clock.afterMs(ms, (): void => this.ring(task));
  }

  clear(): void {
    this.cancel?.();
    this.cancel = undefined;
  }

  private ring(task: () => void): void {
    const { cancel } = this;
    this.cancel = undefined;
    try {
      task();
    } catch (error) {
      // A guarded clock rings a failed task again, so the alarm stays set, unless the task has set it anew.
      if (this.cancel) cancel?.();
      else this.cancel = cancel;
      throw error;
    }
  }
}
