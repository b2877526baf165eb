import type { Cause } from "@haulbid/shared/protocol/status";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { DispatcherContext } from "../context.ts";
import type { Presence } from "../fleet/fleet.ts";
import { requireTruck } from "../ledger/truck-entries.ts";

/**
 * A change of one truck that could help a held order:
 * - `refitted`: it is new, or has other settings, software or map;
 * - `way`: a road has opened, or the truck is somewhere else than it planned to be;
 * - `calendar`: its shifts have changed, or reach further;
 * - `idle`: it has no more work;
 * - `freed`: it has lost work, or can work again;
 * - `stirred`: anything else but an award, such as a trade, a greeting or the passing of time.
 */
export type News = "refitted" | "way" | "calendar" | "idle" | "freed" | "stirred";

interface Known {
  outfit?: string;
  calendar?: string;
  /** When its calendar last counted as changed. */
  calendarAt: number;
  plansUntil?: number;
  place?: string;
  isIdle?: boolean;
  /** A road has opened, and the truck has not yet shown that it knows. */
  owesRoads?: boolean;
}

/** A released unit does not say when it begins to plan for its next shift. */
const UNTOLD_CALENDAR_SECONDS = 3600;

/** Reads what trucks tell for the changes that matter to held orders. */
export class TruckNews implements Behaviour {
  readonly came = new Signal<[truck: string, news: News]>();
  private readonly trucks = new Map<string, Known>();
  private closedRoads = new Set<string>();

  constructor(private readonly context: DispatcherContext) {}

  start(): Cancel[] {
    const { fleet, ledger } = this.context;
    this.noteRoads();
    return [
      fleet.joined.on((truck) => this.noteGreeting(truck)),
      fleet.routed.on((truck) => this.noteRoute(truck)),
      fleet.changed.on((truck, cause) => this.noteChange(truck, cause)),
      ledger.roadsChanged.on(() => this.noteRoads()),
    ];
  }

  private known(truck: string): Known {
    const known = this.trucks.get(truck) ?? { calendarAt: this.context.clock.now() };
    this.trucks.set(truck, known);
    return known;
  }

  private noteGreeting(id: string): void {
    const { mapVersion, software } = this.context.fleet.get(id) as Presence;
    const { shift, shifts, breaks, weekBegan, ...lasting } = requireTruck(this.context.ledger, id).truck;
    const outfit = JSON.stringify([lasting, mapVersion, software]);
    const calendar = JSON.stringify([shift, shifts, breaks, weekBegan]);
    const known = this.known(id);
    if (outfit !== known.outfit) this.came.emit(id, "refitted");
    else if (calendar !== known.calendar) this.came.emit(id, "calendar");
    Object.assign(known, { outfit, calendar });
  }

  private noteRoute(id: string): void {
    const { route } = this.context.fleet.get(id) as Presence;
    if (!route) return;
    const { cause, plansUntil } = route;
    const [known, place, isIdle] = [this.known(id), route.place?.id, route.stops.length === 0];
    if (plansUntil !== known.plansUntil) this.came.emit(id, "calendar");
    // A truck tells of a delay whenever its closed roads change.
    const hasHeardOfRoads = known.owesRoads && cause === "delay";
    if (hasHeardOfRoads) known.owesRoads = false;
    const isElsewhere = place !== known.place && (cause === "freed" || (cause === "hello" && isIdle));
    if (hasHeardOfRoads || isElsewhere) this.came.emit(id, "way");
    if (isIdle && !known.isIdle) this.came.emit(id, "idle");
    Object.assign(known, { plansUntil, place, isIdle });
  }

  private noteChange(id: string, cause: Cause): void {
    if (cause === "award") return;
    const [known, now] = [this.known(id), this.context.clock.now()];
    if (known.plansUntil === undefined && now > known.calendarAt + UNTOLD_CALENDAR_SECONDS) {
      known.calendarAt = now;
      if (requireTruck(this.context.ledger, id).truck.shift) this.came.emit(id, "calendar");
    }
    this.came.emit(id, cause === "freed" ? "freed" : "stirred");
  }

  private noteRoads(): void {
    const before = this.closedRoads;
    this.closedRoads = new Set(this.context.ledger.roads.all().map(({ id }) => id));
    if ([...before].every((road) => this.closedRoads.has(road))) return;
    for (const known of this.trucks.values()) known.owesRoads = true;
  }
}
