import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import { type Act, looksUp, type Wanted, withLegs } from "./lookups.ts";
import type { WorkNotice } from "./work-notice.ts";

/** Past this, messages are dropped: calls go stale anyway, and instructions are sent again. */
const MAX_WAITING = 64;

/** Handles the market's messages in the order they came, though each may wait for the map: a bid must count the award before it. */
export class InTray implements Behaviour {
  private readonly waiting: { wanted: Wanted; act: Act }[] = [];
  private endNotice?: () => void;

  constructor(
    private readonly context: Uses<"travel" | "log">,
    private readonly notice: Pick<WorkNotice, "begin">,
  ) {}

  add(wanted: Wanted, act: Act): void {
    if (!looksUp(this.context.travel())) act();
    else if (this.waiting.length < MAX_WAITING && this.waiting.push({ wanted, act }) === 1) {
      this.endNotice = this.notice.begin();
      this.takeNext();
    }
  }

  start(): Cancel[] {
    return [(): void => void this.waiting.splice(0)];
  }

  private takeNext(): void {
    const [item] = this.waiting;
    withLegs(this.context.travel, item.wanted, (failure): void => {
      if (this.waiting[0] !== item) return;
      try {
        item.act(failure);
      } catch (error) {
        this.context.log.error({ err: error }, "could not handle a message");
      }
      this.waiting.shift();
      if (this.waiting.length > 0) this.takeNext();
      else this.endNotice?.();
    });
  }
}
