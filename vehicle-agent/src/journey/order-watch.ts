import { OrderFlow } from "@haulbid/shared/model/order-flow";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import type { Prospects } from "../planning/departure.ts";

/** What the calls and the awards of the last hours promise. */
export class OrderWatch implements Behaviour {
  private readonly calls = new OrderFlow();
  private readonly wins = new OrderFlow();
  private idleSince?: number;

  constructor(private readonly context: Uses<"trades" | "bus" | "clock" | "logbook">) {}

  start(): Cancel[] {
    const { bus, clock, logbook } = this.context;
    return [
      bus.on("call", (): void => this.calls.note(clock.now())),
      logbook.changed.on((cause): void => {
        if (cause === "award") this.wins.note(clock.now());
        this.idleSince = logbook.state.stops.length > 0 ? undefined : (this.idleSince ?? clock.now());
      }),
    ];
  }

  get prospects(): Prospects | undefined {
    const { trades, clock } = this.context;
    if (!trades) return undefined;
    const now = clock.now();
    return {
      ordersUntil: this.calls.expectedUntil(now),
      winsPerHour: this.wins.perHour(now),
      idleSince: this.idleSince ?? 0,
    };
  }
}
