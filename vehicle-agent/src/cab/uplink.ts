import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Signal } from "@haulbid/shared/runtime/signal";
import type { Uses } from "../context.ts";
import type { UnitStatus } from "./unit-status.ts";

/** Whether the dispatcher is listening to this unit, and how much it has yet to hear. */
export class Uplink implements Behaviour {
  private problem: string | undefined = "the dispatcher has not answered yet";

  constructor(
    private readonly context: Uses<"bus" | "mailbox">,
    private readonly linkFailed: Signal<[string]>,
  ) {}

  get state(): UnitStatus["uplink"] {
    return { problem: this.problem, waitingReports: this.context.mailbox.unacknowledged(DISPATCHER) };
  }

  start(): Cancel[] {
    const { bus, mailbox } = this.context;
    return [
      bus.on("welcome", ({ unit }): void => {
        this.problem = unit === mailbox.stream ? undefined : "another unit is running with this truck's id";
      }),
      bus.on("status", ({ online }): void => {
        if (!online) this.problem = "the dispatcher has stopped";
      }),
      this.linkFailed.on((cause): void => {
        this.problem = cause;
      }),
    ];
  }
}
