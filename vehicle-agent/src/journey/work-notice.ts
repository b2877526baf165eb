import { WORKING_EVERY_MS } from "@haulbid/shared/protocol/limits";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";

/** Tells the dispatcher, while an answer waits for the map, that the truck is still at it. */
export class WorkNotice implements Behaviour {
  private readonly alarm: Alarm;
  private tasks = 0;

  constructor(private readonly context: Uses<"bus" | "clock">) {
    this.alarm = new Alarm(context.clock);
  }

  start(): Cancel[] {
    return [(): void => this.alarm.clear()];
  }

  /** Returns what to call when the task is done. */
  begin(): () => void {
    if (this.tasks++ === 0) this.tellLater();
    return (): void => void (--this.tasks === 0 && this.alarm.clear());
  }

  private tellLater(): void {
    this.alarm.setAfterMs(WORKING_EVERY_MS, (): void => {
      this.context.bus.send("working", {});
      this.tellLater();
    });
  }
}
