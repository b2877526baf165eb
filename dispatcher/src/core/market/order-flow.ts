const MEMORY_SECONDS = 6 * 3600;
/** Orders this close together came as one lot. */
const TOGETHER_SECONDS = 10;
/** Two lots are no pattern; this many more are a steady flow. */
const LOTS_BY_CHANCE = 2;
const LOTS_TO_BE_SURE = 3;

/** Judges from the recent past alone whether more orders are to be expected. */
export class OrderFlow {
  private readonly lots: number[] = [];

  note(time: number): void {
    if (time - (this.lots.at(-1) ?? -Infinity) > TOGETHER_SECONDS) this.lots.push(time);
    if (this.lots.length > LOTS_BY_CHANCE + LOTS_TO_BE_SURE) this.lots.shift();
  }

  /** From 0, when all orders came at once or long ago, to 1 for a steady flow. */
  strength(now: number): number {
    const recent = this.lots.filter((time): boolean => now - time < MEMORY_SECONDS).length;
    return Math.max(0, recent - LOTS_BY_CHANCE) / LOTS_TO_BE_SURE;
  }
}
