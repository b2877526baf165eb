/** A token bucket that may go into debt. */
export class Allowance {
  private left: number;
  private countedAtMs = performance.now();

  constructor(private readonly rate: { perSecond: number; burst: number }) {
    this.left = rate.burst;
  }

  /** Returns the milliseconds until the debt is paid: 0 within the allowance. */
  spend(amount: number): number {
    const { perSecond, burst } = this.rate;
    const nowMs = performance.now();
    this.left = Math.min(burst, this.left + ((nowMs - this.countedAtMs) / 1000) * perSecond) - amount;
    this.countedAtMs = nowMs;
    return Math.max(0, (-this.left / perSecond) * 1000);
  }
}
