import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../context.ts";
import { openRoad } from "../ledger/road-entries.ts";

/** Tells the fleet which roads are closed, and opens each when its time is up. */
export class RoadNews implements Behaviour {
  private readonly nextOpening: Alarm;

  constructor(private readonly context: DispatcherContext) {
    this.nextOpening = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { bus, ledger } = this.context;
    const publish = (): void => this.publish();
    return [bus.onConnect(publish), ledger.roadsChanged.on(publish), (): void => this.nextOpening.clear()];
  }

  private publish(): void {
    const { bus, ledger, clock } = this.context;
    const closures = ledger.roads.all();
    bus.send("roads", { time: clock.now(), closures });
    const [first] = closures.toSorted((a, b): number => (a.until ?? Number.MAX_VALUE) - (b.until ?? Number.MAX_VALUE));
    if (first?.until === undefined) this.nextOpening.clear();
    else this.nextOpening.setAt(first.until, Turn.sense, (): void => void openRoad(ledger, first.id));
  }
}
