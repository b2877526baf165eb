import { Signal } from "@haulbid/shared/runtime/signal";
import type { Spell } from "./duties.ts";

/** The wheels began to turn, or stopped. */
export interface Motion {
  moving: boolean;
  since: number;
}

/** Records when a simulated truck drove, and when its driver worked. */
export class Tachograph {
  /** Those that have ended, and any job that has begun. */
  readonly spells: Spell[] = [];
  /** Time given to jobs with no piece moved: waiting for a hand-over's cargo, or for cargo that never came. */
  readonly attempts: Spell[] = [];
  /** Passing a junction is no stop, and a drive of no length is no motion. */
  readonly motions: Motion[] = [];
  readonly motionChanged = new Signal<[Motion]>();

  get isMoving(): boolean {
    return this.motions.at(-1)?.moving ?? false;
  }

  /** All that kept the driver busy, in order. */
  get busy(): Spell[] {
    return [...this.spells, ...this.attempts].sort((a, b): number => a.from - b.from || a.until - b.until);
  }

  setMoving(moving: boolean, since: number): void {
    if (moving === this.isMoving) return;
    if (!moving) this.spells.push({ from: (this.motions.at(-1) as Motion).since, until: since, driving: true });
    this.motions.push({ moving, since });
    this.motionChanged.emit({ moving, since });
  }

  noteAttempt(from: number, until: number): void {
    this.attempts.push({ from, until, driving: false });
  }

  noteWork(from: number, until: number): void {
    this.spells.push({ from, until, driving: false });
  }
}
