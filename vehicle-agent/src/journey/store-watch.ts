import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";

const PROBE_MS = 2000;

/** While its store fails a truck takes no work. This finds out when it can write again, and tells the fleet. */
export class StoreWatch implements Behaviour {
  private readonly probe: Alarm;

  constructor(private readonly context: Uses<"clock" | "mailbox" | "logbook">) {
    this.probe = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { mailbox, logbook } = this.context;
    const watch = (): void => {
      if (!this.probe.isSet) this.probe.setAfterMs(PROBE_MS, (): void => logbook.recover());
    };
    return [mailbox.failed.on(watch), (): void => this.probe.clear()];
  }
}
