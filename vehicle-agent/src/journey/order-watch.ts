import { OrderFlow } from "@haulbid/shared/model/order-flow";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import type { Prospects } from "../planning/departure.ts";

/** What the calls and the awards of the last hours promise. */
export class OrderWatch implements Behaviour {
  private readonly calls = new OrderFlow();
  private readonly wins = new OrderFlow();

  constructor(private readonly context: Uses<"trades" | "bus" | "clock" | "logbook">) {}

  start(): Cancel[] {
    const { bus, clock, logbook } = this.context;
    return [
      bus.on("call", (): void => this.calls.note(clock.now())),
      logbook.changed.on((cause): void => void (cause === "award" && this.wins.note(clock.now()))),
    ];
  }

  get prospects(): Prospects | undefined {
    const { trades, clock, logbook } = this.context;
    if (!trades) return undefined;
    const now = clock.now();
    const { dockedAt, dutyLog } = logbook.state;
    return {
      ordersUntil: this.calls.expectedUntil(now),
      winsPerHour: this.wins.perHour(now),
      idleSince: dockedAt ?? dutyLog.duty?.activeUntil ?? now,
    };
  }
}
