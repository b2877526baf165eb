import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { pruneAudit, pruneJournal, pruneOrders, pruneUnfinishedPictures, trimEvents } from "./pruning.ts";

const BETWEEN_PASSES_MS = 60_000;
const BETWEEN_BATCHES_MS = 20;

/** Keeps the ledger's history bounded, one small batch at a time so that auctions go on in between. */
export class Pruner implements Behaviour {
  private readonly alarm: Alarm;
  /** The orders that have had events since they were last trimmed. */
  private readonly grown = new Set<string>();

  constructor(
    private readonly ledger: Ledger,
    private readonly keepSeconds: number,
  ) {
    this.alarm = new Alarm(ledger.clock);
  }

  start(): Cancel[] {
    this.beginPass();
    return [this.ledger.recorded.on((order): void => void this.grown.add(order)), (): void => this.alarm.clear()];
  }

  private beginPass(): void {
    const pass = this.batches();
    const step = (): void => {
      // Set first, so that a pass that fails is followed by another.
      this.alarm.setAfterMs(BETWEEN_PASSES_MS, (): void => this.beginPass());
      if (!pass.next().done) this.alarm.setAfterMs(BETWEEN_BATCHES_MS, step);
    };
    this.alarm.setAfterMs(BETWEEN_BATCHES_MS, step);
  }

  private *batches(): Generator<void> {
    const before = this.ledger.clock.now() - this.keepSeconds;
    yield* trimEvents(this.ledger, this.grown);
    yield* pruneOrders(this.ledger, before);
    yield* pruneJournal(this.ledger, before);
    yield* pruneAudit(this.ledger, before);
    pruneUnfinishedPictures(this.ledger, before);
  }
}
