import type { Cancel, Clock } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";

/** An honest truck declines now and then, as it moves on while it is asked. Each award that it takes makes up for one. */
const FAILURES_ALLOWED = 6;
const FIRST_BENCH_MS = 15_000;
const LONGEST_BENCH_MS = 3_600_000;

/** It declines what it wins, it does not drive, or an operator has offered its work to others. */
export type BenchCause = "declining" | "standing" | "released";

interface Standing {
  failures: number;
  benchMs: number;
  benched?: { since: number; cause: BenchCause; cancel?: Cancel };
}

/** A truck that keeps winning and not doing the work delays every order, so its bids are set aside for a while. */
export class Reliability {
  readonly reinstated = new Signal<[truck: string]>();
  private readonly trucks = new Map<string, Standing>();

  constructor(private readonly clock: Clock) {}

  isBenched(truck: string): boolean {
    return this.trucks.get(truck)?.benched !== undefined;
  }

  causeOf(truck: string): BenchCause | undefined {
    return this.trucks.get(truck)?.benched?.cause;
  }

  benched(): { truck: string; since: number; cause: BenchCause }[] {
    return [...this.trucks].flatMap(([truck, { benched }]) =>
      benched ? [{ truck, since: benched.since, cause: benched.cause }] : [],
    );
  }

  /** With no `ms`, until it is reinstated; and no bench for a while cuts that short. */
  bench(truck: string, cause: BenchCause, ms?: number): void {
    const standing = this.standingOf(truck);
    if (standing.benched && !standing.benched.cancel) return;
    standing.benched?.cancel?.();
    const cancel = ms === undefined ? undefined : this.clock.afterMs(ms, (): void => void this.reinstate(truck));
    standing.benched = { since: this.clock.now(), cause, cancel };
  }

  noteFailure(truck: string, weight = 1): void {
    const standing = this.standingOf(truck);
    standing.failures = Math.min(standing.failures + weight, FAILURES_ALLOWED);
    if (standing.failures < FAILURES_ALLOWED || standing.benched) return;
    this.bench(truck, "declining", standing.benchMs);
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
    standing.benched.cancel?.();
    standing.benched = undefined;
    this.reinstated.emit(truck);
    return true;
  }

  stop(): void {
    for (const { benched } of this.trucks.values()) benched?.cancel?.();
  }

  private standingOf(truck: string): Standing {
    const standing = this.trucks.get(truck) ?? { failures: 0, benchMs: FIRST_BENCH_MS };
    this.trucks.set(truck, standing);
    return standing;
  }
}
