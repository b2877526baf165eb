import { Alarm, type Clock, Turn } from "@haulbid/shared/runtime/clock";
import type { Fix, ReportedFix } from "../sensors/readings.ts";

export interface FixReader {
  /** What is to be taken for one that was reported. */
  expand(reported: ReportedFix): Fix[];
  take(fix: Fix): void;
  /** The next fix must wait for the map. */
  isBusy(): boolean;
  /** All that was released has been taken. */
  caughtUp(): void;
}

/** A backlog counts as whole when nothing more of it has come for this long. */
const QUIET_MS = 3000;
const BUSY_MS = 20;
/** A fix of this age is part of a backlog. */
const LATE_SECONDS = 30;
const MAX_HELD = 5000;

/** Puts fixes in the order of their times, and hands them over one by one, so that the agent can act between any two. */
export class FixQueue {
  private readonly held: ReportedFix[] = [];
  private steps: Fix[] = [];
  private releasedUntil = -Infinity;
  private readonly waiting: (() => void)[] = [];
  private readonly quiet: Alarm;
  private readonly next: Alarm;

  constructor(
    private readonly clock: Clock,
    private readonly reader: FixReader,
  ) {
    this.quiet = new Alarm(clock);
    this.next = new Alarm(clock);
  }

  get isEmpty(): boolean {
    return this.held.length + this.steps.length === 0;
  }

  /** Earlier ones may still come. */
  hold(fix: ReportedFix): void {
    this.held.splice(this.held.findLastIndex(({ time }): boolean => time <= fix.time) + 1, 0, fix);
    if (this.held.length >= MAX_HELD) void this.release();
    else if (!this.quiet.isSet || fix.time < this.clock.now() - LATE_SECONDS) this.waitForMore();
  }

  /** Resolves once all up to that time have been taken. Later ones wait on, for what else may come before them. */
  release(until = Infinity): Promise<void> {
    this.releasedUntil = Math.max(this.releasedUntil, until);
    if (until < Infinity && this.held.length > 0) this.waitForMore();
    if (!this.next.isSet) this.goOn();
    return new Promise((resolve): void => void this.waiting.push(resolve));
  }

  stop(): void {
    this.quiet.clear();
    this.next.clear();
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private waitForMore(): void {
    this.quiet.setAfterMs(QUIET_MS, (): void => void this.release());
  }

  private goOn(): void {
    if (this.reader.isBusy()) this.next.setAfterMs(BUSY_MS, (): void => this.goOn());
    else this.next.setAt(0, Turn.move, (): void => this.step());
  }

  private step(): void {
    while (this.steps.length === 0 && this.held[0]?.time <= this.releasedUntil)
      this.steps = this.reader.expand(this.held.shift() as ReportedFix);
    const fix = this.steps.shift();
    if (fix) {
      this.reader.take(fix);
      this.goOn();
      return;
    }
    this.releasedUntil = -Infinity;
    if (this.held.length === 0) this.quiet.clear();
    for (const resolve of this.waiting.splice(0)) resolve();
    this.reader.caughtUp();
  }
}
