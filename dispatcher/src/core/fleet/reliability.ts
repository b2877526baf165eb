import type { Cancel, Clock } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";

/** An honest truck declines now and then, as it moves on while it is asked. Each award that it takes makes up for one. */
const FAILURES_ALLOWED = 6;
const FIRST_BENCH_MS = 15_000;
const LONGEST_BENCH_MS = 3_600_000;

interface Standing {
  failures: number;
  benchMs: number;
  benched?: { since: number; cancel: Cancel };
}

/** A truck that keeps winning and not taking the work delays every order, so its bids are set aside for a while. */
export class Reliability {
  readonly reinstated = new Signal<[truck: string]>();
  private readonly trucks = new Map<string, Standing>();

  constructor(private readonly clock: Clock) {}

  isBenched(truck: string): boolean {
    return this.trucks.get(truck)?.benched !== undefined;
  }

  benched(): { truck: string; since: number }[] {
    return [...this.trucks].flatMap(([truck, { benched }]): { truck: string; since: number }[] =>
      benched ? [{ truck, since: benched.since }] : [],
    );
  }

  noteFailure(truck: string, weight = 1): void {
    const standing = this.trucks.get(truck) ?? { failures: 0, benchMs: FIRST_BENCH_MS };
    this.trucks.set(truck, standing);
    standing.failures = Math.min(standing.failures + weight, FAILURES_ALLOWED);
    if (standing.failures < FAILURES_ALLOWED || standing.benched) return;
    const cancel = this.clock.afterMs(standing.benchMs, (): void => void this.reinstate(truck));
    standing.benched = { since: this.clock.now(), cancel };
    standing.benchMs = Math.min(2 * standing.benchMs, LONGEST_BENCH_MS);
  }

  noteAward(truck: string): void {
    const standing = this.trucks.get(truck);
    if (standing && --standing.failures <= 0 && !standing.benched) this.trucks.delete(truck);
  }

  /** Returns whether it was benched. */
  reinstate(truck: string): boolean {
    const standing = this.trucks.get(truck);
    if (!standing?.benched) return false;
    standing.benched.cancel();
    standing.benched = undefined;
    this.reinstated.emit(truck);
    return true;
  }

  stop(): void {
    for (const { benched } of this.trucks.values()) benched?.cancel();
  }
}
