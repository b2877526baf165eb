import type { Uses } from "../context.ts";
import { countedUntil } from "../route/duty.ts";
import type { Journey } from "./journey.ts";

/** A shorter stand, as at a traffic light, counts as driving, and a shorter move, as of a wandering fix, as standing. */
const LEAST_SPELL_SECONDS = 60;
/** No fix wanders this fast, so such a move ends a pause however short it is. */
const SURELY_DRIVING_KMH = 15;
/** The count is stored this often on the road, and a power cut loses no more of it. */
const STORE_EVERY_SECONDS = 300;

/** Turns GPS fixes into spells of driving. */
export class MotionWatch {
  private seen?: { moving: boolean; since: number };

  constructor(
    private readonly context: Uses<"logbook">,
    private readonly journey: Pick<Journey, "noteMotion">,
  ) {}

  take(moving: boolean, speedKmh = 0): void {
    const now = this.context.logbook.now;
    const { dutyLog } = this.context.logbook.state;
    const [wasDriving, counted] = [dutyLog.doing?.driving ?? false, countedUntil(dutyLog)];
    // A unit that was switched off on the road must not count the time until it is on again.
    if (!this.seen && wasDriving) this.journey.noteMotion(false, Math.min(now, counted + STORE_EVERY_SECONDS));
    else if (!wasDriving && speedKmh >= SURELY_DRIVING_KMH) {
      this.journey.noteMotion(true, Math.max(this.seen?.moving ? this.seen.since : now, counted));
    } else if (this.seen?.moving === moving) {
      const { since } = this.seen;
      if (moving !== wasDriving && now - since >= LEAST_SPELL_SECONDS)
        this.journey.noteMotion(moving, Math.max(since, counted));
      else if (moving && wasDriving && now - counted >= STORE_EVERY_SECONDS) this.journey.noteMotion(true, now);
      return;
    }
    this.seen = { moving, since: now };
  }
}
