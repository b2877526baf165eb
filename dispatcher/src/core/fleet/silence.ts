import type { Task } from "@haulbid/shared/protocol/status";
import { pauseOfTask } from "@haulbid/shared/protocol/task-pause";
import { because } from "@haulbid/shared/reasons/reason";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import { StoreError } from "@haulbid/shared/runtime/store-error";
import { releaseWork } from "../ledger/truck-entries.ts";
import type { FleetContext } from "./context.ts";

export const DEFAULT_SILENCE_SECONDS = 1200;

/** Each costs a write to the disk, so a truck that is in reach has only its longer waits stored. */
const SHORTEST_STORED_WAIT_SECONDS = 600;

/** When the truck should move on, if it is meant to stand at `now`. */
function endOfStand(task: Task, now: number): number | undefined {
  return task.kind === "wait" ? task.until : pauseOfTask(task, now)?.until;
}

/**
 * A truck that is out of reach keeps its work for a while, counted from when it should set off. After that, others are
 * offered what it has not collected.
 */
export class Silence implements Behaviour {
  private readonly timers = new Map<string, Cancel>();
  private readonly stored = new Map<string, number | undefined>();

  constructor(
    private readonly context: FleetContext,
    private readonly seconds: number,
  ) {}

  start(): Cancel[] {
    const { fleet, ledger } = this.context;
    for (const { truck } of ledger.trucks.all()) {
      this.stored.set(truck.id, ledger.trucks.setsOffAt(truck.id));
      this.wait(truck.id);
    }
    return [
      fleet.routed.on((truck): void => this.store(truck, this.setsOffAt(truck, SHORTEST_STORED_WAIT_SECONDS))),
      fleet.left.on((truck): void => this.noteLeaving(truck)),
      fleet.joined.on((truck): void => this.forget(truck)),
      (): void => {
        for (const cancel of this.timers.values()) cancel();
      },
    ];
  }

  private setsOffAt(truck: string, leastSeconds: number): number | undefined {
    const [route, now] = [this.context.fleet.get(truck)?.route, this.context.clock.now()];
    const until = route ? endOfStand(route.task, now) : this.stored.get(truck);
    return until !== undefined && until > now + leastSeconds ? until : undefined;
  }

  private store(truck: string, time: number | undefined): void {
    if (time === this.stored.get(truck)) return;
    const { ledger, log } = this.context;
    try {
      ledger.transact((): void => ledger.trucks.noteSetsOffAt(truck, time));
      this.stored.set(truck, time);
    } catch (error) {
      // A full disk must not keep the truck's news from the rest of the dispatcher.
      if (!(error instanceof StoreError)) throw error;
      log.warn({ truck, err: error }, "could not store when a truck sets off");
    }
  }

  private noteLeaving(truck: string): void {
    // A truck that has not heard of all its work does not know when it must set off.
    const isInformed = this.context.ledger.mailbox.unacknowledged(truck) === 0;
    const setsOffAt = isInformed ? this.setsOffAt(truck, 0) : undefined;
    this.wait(truck, setsOffAt ?? 0);
    this.store(truck, setsOffAt);
  }

  private wait(truck: string, from = this.stored.get(truck) ?? 0): void {
    const { clock, ledger } = this.context;
    const release = (): void => {
      releaseWork(ledger, truck, because("withdrawn.silent"));
      this.forget(truck);
    };
    const count = (): void => void this.timers.set(truck, clock.afterMs(this.seconds * 1000, release));
    this.forget(truck);
    if (from > clock.now()) this.timers.set(truck, clock.at(from, Turn.sense, count));
    else count();
  }

  private forget(truck: string): void {
    this.timers.get(truck)?.();
    this.timers.delete(truck);
  }
}
