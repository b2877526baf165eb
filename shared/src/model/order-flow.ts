const MEMORY_SECONDS = 6 * 3600;
/** Orders this close together came as one lot. */
const TOGETHER_SECONDS = 10;
/** Two lots are no pattern; this many more are a steady flow. */
const LOTS_BY_CHANCE = 2;
const LOTS_TO_BE_SURE = 3;
/** After this many of its usual gaps with no order, a flow has ended. */
const GAPS_TO_END = 4;

/** Judges from the recent past alone whether more orders are to be expected. */
export class OrderFlow {
  private readonly lots: number[] = [];

  note(time: number): void {
    if (time - (this.lots.at(-1) ?? -Infinity) > TOGETHER_SECONDS) this.lots.push(time);
    if (this.lots.length > LOTS_BY_CHANCE + LOTS_TO_BE_SURE) this.lots.shift();
  }

  /** From 0, when all orders came at once or long ago, to 1 for a steady flow. */
  strength(now: number): number {
    return Math.max(0, this.recent(now).length - LOTS_BY_CHANCE) / LOTS_TO_BE_SURE;
  }

  /** Until when the next is to be expected; 0 where there is no flow. */
  expectedUntil(now: number): number {
    const recent = this.recent(now);
    if (recent.length <= LOTS_BY_CHANCE) return 0;
    const [first, last] = [recent[0], recent[recent.length - 1]];
    return last + (GAPS_TO_END * (last - first)) / (recent.length - 1);
  }

  /** The first lot alone is no sign of a second. */
  perHour(now: number): number {
    const recent = this.recent(now);
    return recent.length > 1 ? (3600 * (recent.length - 1)) / (now - recent[0]) : 0;
  }

  private recent(now: number): number[] {
    return this.lots.filter((time): boolean => now - time < MEMORY_SECONDS);
  }
}
