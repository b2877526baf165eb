import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import { openRoad } from "../ledger/road-entries.ts";
import type { FleetContext } from "./context.ts";

/** A truck that stays connected and misses the news would never ask for it, so it is told again after these waits. */
const REPEATS_MS = [10_000, 60_000, 600_000];

/** Tells the fleet which roads are closed, and opens each when its time is up. */
export class RoadNews implements Behaviour {
  private readonly nextOpening: Alarm;
  private readonly repeat: Alarm;

  constructor(private readonly context: FleetContext) {
    this.nextOpening = new Alarm(context.clock);
    this.repeat = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { bus, ledger } = this.context;
    return [
      bus.onConnect((): void => this.publish(REPEATS_MS)),
      ledger.roadsChanged.on((): void => this.publish(REPEATS_MS)),
      (): void => this.nextOpening.clear(),
      (): void => this.repeat.clear(),
    ];
  }

  private publish([waitMs, ...laterWaitsMs]: number[]): void {
    const { bus, ledger, clock } = this.context;
    // A stretch's lines are for screens, and would cost every truck mobile data.
    const closures = ledger.roads.all().map(({ stretch: _, ...closure }) => closure);
    bus.send("roads", { time: clock.now(), closures });
    if (waitMs) this.repeat.setAfterMs(waitMs, (): void => this.publish(laterWaitsMs));
    const [first] = closures.toSorted((a, b): number => (a.until ?? Number.MAX_VALUE) - (b.until ?? Number.MAX_VALUE));
    if (first?.until === undefined) this.nextOpening.clear();
    else this.nextOpening.setAt(first.until, Turn.sense, (): void => void openRoad(ledger, first.id));
  }
}
