import { UserError } from "@haulbid/shared/input/errors";
import type { Closure } from "@haulbid/shared/model/closure";
import type { LatLon } from "@haulbid/shared/model/geo";
import { positionOf } from "@haulbid/shared/model/place";
import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import { because } from "@haulbid/shared/reasons/reason";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { WantedLegs } from "@haulbid/shared/travel/travel";
import type { Uses } from "../context.ts";
import { evaluate } from "../planning/evaluate.ts";
import { salvage } from "../planning/salvage.ts";
import type { InTray } from "./in-tray.ts";
import type { Journey } from "./journey.ts";
import { placesOf } from "./lookups.ts";

/** Keeps the truck's list of closed roads, and mends its route when the list changes. */
export class Roads implements Behaviour {
  private readonly nextOpening: Alarm;
  private newsTime = -Infinity;

  constructor(
    private readonly context: Uses<"travel" | "map" | "clock" | "bus" | "logbook">,
    private readonly journey: Pick<Journey, "forAward">,
    private readonly tray: Pick<InTray, "add">,
  ) {
    this.nextOpening = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { bus, logbook } = this.context;
    this.adopt(logbook.state.closures);
    // The agent may have stopped between hearing of a closure and acting on it.
    if (logbook.state.closures.length > 0) this.mend(Infinity);
    return [
      bus.onConnect((): void => {
        this.newsTime = -Infinity;
      }),
      bus.on("roads", ({ time, closures }): void => {
        if (time < this.newsTime) return;
        this.newsTime = time;
        this.adopt(closures);
      }),
      (): void => this.nextOpening.clear(),
    ];
  }

  /** The driver has found a road closed: the one named, or else the one just ahead. It counts at once, even offline. */
  async report(where: string | LatLon | undefined, until?: number): Promise<Closure> {
    const { map, logbook } = this.context;
    const ahead = this.journey.forAward()?.open.origin.place;
    const point = where ?? (ahead && positionOf(ahead));
    if (point === undefined) throw new UserError(because("cab.no-position"));
    const closure = { ...(await map.closureAt(point)), until };
    const others = logbook.state.closures.filter(({ id }): boolean => id !== closure.id);
    this.adopt([...others, closure], closure);
    return closure;
  }

  private adopt(list: ClosedRoad[], found?: ClosedRoad): void {
    const { logbook, clock } = this.context;
    const closures = list.filter(({ until = Infinity }): boolean => until > clock.now());
    if (found || JSON.stringify(closures) !== JSON.stringify(logbook.state.closures)) {
      const open = this.journey.forAward()?.open;
      const missedBefore = open ? evaluate(open, this.context.travel()).missedSeconds : 0;
      logbook.setClosures(closures, found);
      this.mend(missedBefore);
    }
    // A truck out of reach must know by itself when a road opens.
    const soonest = Math.min(...closures.map(({ until = Infinity }): number => until));
    if (soonest === Infinity) this.nextOpening.clear();
    else this.nextOpening.setAt(soonest, Turn.sense, (): void => this.adopt(logbook.state.closures));
  }

  private mend(missedBefore: number): void {
    const wanted = (): WantedLegs[] => {
      const open = this.journey.forAward()?.open;
      return open ? [{ from: placesOf(open), to: placesOf(open).slice(1) }] : [];
    };
    this.tray.add(wanted, (failure): void => {
      const route = this.journey.forAward();
      if (!route || failure !== undefined) return;
      const { stops, lost } = salvage(route.open, this.context.travel(), missedBefore);
      if (lost.length === 0 && stops.every((stop, index): boolean => stop === route.open.stops[index])) return;
      this.context.logbook.reroute({ stops, lost });
    });
  }
}
