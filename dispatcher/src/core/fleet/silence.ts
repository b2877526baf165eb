import { because } from "@haulbid/shared/reasons/reason";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { releaseWork } from "../ledger/truck-entries.ts";
import type { FleetContext } from "./context.ts";

export const DEFAULT_SILENCE_SECONDS = 1200;

/** A truck that is out of reach keeps its work for a while. After that, others are offered what it has not collected. */
export class Silence implements Behaviour {
  private readonly timers = new Map<string, Cancel>();

  constructor(
    private readonly context: FleetContext,
    private readonly seconds: number,
  ) {}

  start(): Cancel[] {
    const { fleet, ledger } = this.context;
    for (const { truck } of ledger.trucks.all()) this.wait(truck.id);
    return [
      fleet.left.on((truck): void => this.wait(truck)),
      fleet.joined.on((truck): void => this.forget(truck)),
      (): void => {
        for (const cancel of this.timers.values()) cancel();
      },
    ];
  }

  private wait(truck: string): void {
    const { clock, ledger } = this.context;
    const release = (): void => {
      releaseWork(ledger, truck, because("withdrawn.silent"));
      this.forget(truck);
    };
    this.forget(truck);
    this.timers.set(truck, clock.afterMs(this.seconds * 1000, release));
  }

  private forget(truck: string): void {
    this.timers.get(truck)?.();
    this.timers.delete(truck);
  }
}
