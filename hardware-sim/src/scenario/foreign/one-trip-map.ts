import type { Place } from "@haulbid/shared/model/place";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { DirectTravel } from "@haulbid/shared/travel/direct";
import type { MapDescription } from "@haulbid/shared/travel/map-schema";
import { type Conditions, type Leg, type MapTravel, NO_LEG, NO_ROAD, OPEN_ROADS } from "@haulbid/shared/travel/travel";

/** These stand for the start and the end of whichever truck carries an order. */
export const AT_START = "its start";
export const AT_END = "its end";

/** A truck with no start begins at its first task, and one with no end finishes at its last. */
export interface Ends {
  id: string;
  start?: string;
  end?: string;
}

/** Where a truck stands until it loads. No road leads back there. */
export function garageOf({ start = "" }: Ends): string {
  return `garage ${start}`;
}

/** A place of its own for the two halves of an exchange, so that calling there twice can be charged for. */
export interface Bay {
  id: string;
  place: string;
}

class OwnTravel extends DirectTravel {
  constructor(readonly leg: (from: Place, to: Place) => Leg) {
    super();
  }
}

/**
 * Makes "loaded once, at the start" a matter of roads, so that the planner needs no rule for it: only a garage leads
 * to `AT_START`, and nothing leads on from `AT_END`. The legs from the one and to the other are each truck's own.
 */
export class OneTripMap extends DescribedMap {
  private readonly real: DescribedMap;
  private readonly realTravel: MapTravel;
  private readonly bays: Map<string, string>;
  private readonly garages: Map<string, string | undefined>;
  private readonly byTruck = new Map<string | undefined, MapTravel>();

  constructor(
    { travel, places }: MapDescription,
    trucks: Ends[],
    bays: Bay[],
    private readonly kmPerBayCall: number,
  ) {
    const garages = new Map(trucks.map((truck): [string, string | undefined] => [garageOf(truck), truck.start]));
    const added = [AT_START, AT_END, ...garages.keys(), ...bays.map(({ id }): string => id)];
    super({ travel, places: [...places, ...added.map((id): Place => ({ id }))] });
    this.real = new DescribedMap({ travel, places });
    this.realTravel = this.real.travel(OPEN_ROADS);
    this.garages = garages;
    this.bays = new Map(bays.map(({ id, place }): [string, string] => [id, place]));
    // Trucks that share a travel share its table of legs in a search.
    const byEnds = new Map<string, MapTravel>();
    for (const truck of trucks) {
      const key = JSON.stringify([truck.start, truck.end]);
      if (!byEnds.has(key)) byEnds.set(key, new OwnTravel((from, to): Leg => this.legOf(truck, from.id, to.id)));
      this.byTruck.set(truck.id, byEnds.get(key) as MapTravel);
    }
  }

  override travel({ truck }: Conditions): MapTravel {
    return this.byTruck.get(truck) ?? this.realTravel;
  }

  override roughKm(from: Place, to: Place): number {
    return this.between(this.realId(from.id, {}), this.realId(to.id, {})).km;
  }

  /** The place of the file that one of this map's stands for. */
  realId(id: string, { start, end }: Omit<Ends, "id">): string | undefined {
    if (id === AT_START) return start;
    if (id === AT_END) return end;
    return this.garages.has(id) ? this.garages.get(id) : (this.bays.get(id) ?? id);
  }

  private legOf(truck: Ends, from: string, to: string): Leg {
    if (from === to) return NO_LEG;
    if (from === AT_END || (to === AT_START && !this.garages.has(from))) return NO_ROAD;
    const leg = this.between(this.realId(from, truck), this.realId(to, truck));
    return this.bays.has(to) ? { km: leg.km + this.kmPerBayCall, seconds: leg.seconds } : leg;
  }

  private between(from: string | undefined, to: string | undefined): Leg {
    if (from === undefined || to === undefined) return NO_LEG;
    const { places } = this.real;
    return this.realTravel.leg(places.get(from) as Place, places.get(to) as Place);
  }
}
