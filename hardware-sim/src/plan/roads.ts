import { UserError } from "@haulbid/shared/input/errors";
import type { Place } from "@haulbid/shared/model/place";
import type { Vehicle } from "@haulbid/shared/model/vehicle";
import { textOf } from "@haulbid/shared/reasons/words";
import type { MapDescription } from "@haulbid/shared/travel/map-schema";
import { whenPrepared } from "@haulbid/shared/travel/prepared";
import type { Leg, MapTravel, RoadMap } from "@haulbid/shared/travel/travel";
import type { ListedTruck } from "./sheets.ts";

/** The matrix grows with their square. */
const MAX_PLACES = 2000;
const ROWS_PER_LOOKUP = 20;
const SIZES = ["weightKg", "heightM", "widthM", "lengthM", "axleLoadKg"] as const;

export type Progress = (text: string) => void;

/** The roads that are open to some of the trucks and to all that are lighter. */
interface Class {
  heaviest: string;
  trucks: string[];
  travel: MapTravel;
}

function classesOf(map: RoadMap, trucks: ListedTruck[]): Class[] {
  const bySize = trucks.toSorted(({ truck: { vehicle: a } }, { truck: { vehicle: b } }): number => {
    return SIZES.map((size): number => (a?.[size] ?? 0) - (b?.[size] ?? 0)).find(Boolean) ?? 0;
  });
  const [classes, envelope]: [Class[], Vehicle] = [[], {}];
  for (const { truck } of bySize) {
    for (const size of SIZES) envelope[size] = Math.max(envelope[size] ?? 0, truck.vehicle?.[size] ?? 0) || undefined;
    const travel = map.travel({ vehicle: envelope, closures: [] });
    if (classes.at(-1)?.travel !== travel) classes.push({ heaviest: truck.id, trucks: [], travel });
    classes[classes.length - 1].trucks.push(truck.id);
  }
  return classes;
}

/** Those of the places to which it can drive from another place, and back, where one of the two is a truck's start. */
async function reachable(travel: MapTravel, places: Place[], starts: Place[], all: Place[]): Promise<Place[]> {
  const partnersOf = (place: Place): Place[] => (starts.includes(place) ? all : starts);
  const wanted = places.flatMap((place) => [
    { from: [place], to: partnersOf(place) },
    { from: partnersOf(place), to: [place] },
  ]);
  const isLinked = (a: Place, b: Place): boolean => a !== b && travel.leg(a, b).km + travel.leg(b, a).km < Infinity;
  return whenPrepared(travel, wanted, (): Place[] =>
    places.filter((place): boolean => partnersOf(place).some((other): boolean => isLinked(place, other))),
  );
}

/**
 * One table of legs for the whole fleet. Each leg is that of the largest class that can reach both of its ends, so it is
 * legal for every truck that may be sent there. A place that the larger trucks cannot reach asks for a skill that they lack.
 */
export class Roads {
  readonly notes: string[] = [];
  /** By the index of the class. A place that no truck reaches has none. */
  private readonly classAt = new Map<string, number>();

  private constructor(
    readonly places: Place[],
    private readonly classes: Class[],
  ) {}

  static async of(map: RoadMap, places: Place[], trucks: ListedTruck[]): Promise<Roads> {
    if (places.length > MAX_PLACES)
      throw new UserError(
        `The sheets name ${places.length} places, and a plan takes ${MAX_PLACES}. Plan fewer days at once.`,
      );
    const roads = new Roads(places, classesOf(map, trucks));
    const starts = places.filter(({ id }): boolean => trucks.some(({ start }): boolean => start.id === id));
    let left = places;
    for (let index = roads.classes.length - 1; index >= 0 && left.length > 0; index--) {
      const reached = await reachable(roads.classes[index].travel, left, starts, places);
      for (const { id } of reached) roads.classAt.set(id, index);
      left = left.filter(({ id }): boolean => !roads.classAt.has(id));
    }
    if (places.length > 1) await roads.noteLimits();
    return roads;
  }

  travelBetween(from: Place, to: Place): MapTravel {
    return this.classes[Math.min(this.classAt.get(from.id) ?? 0, this.classAt.get(to.id) ?? 0)].travel;
  }

  /** What a truck needs in order to go there. */
  needsAt({ id }: Place): string[] {
    const index = this.classAt.get(id) ?? Infinity;
    return index < this.classes.length - 1 ? [this.skillOf(index)] : [];
  }

  skillsOf(truck: string): string[] {
    const own = this.classes.findIndex(({ trucks }): boolean => trucks.includes(truck));
    const limited = new Set(
      [...this.classAt.values()].filter((index) => index >= own && index < this.classes.length - 1),
    );
    return [...limited].map((index): string => this.skillOf(index));
  }

  async matrix(progress: Progress): Promise<MapDescription["travel"]> {
    const { places } = this;
    const legs = places.map((): Leg[] => []);
    const numbered = [...places.entries()];
    for (let first = 0; first < places.length; first += ROWS_PER_LOOKUP) {
      progress(`Looking up the roads between ${places.length} places: ${Math.round((100 * first) / places.length)} %`);
      const rows = numbered.slice(first, first + ROWS_PER_LOOKUP);
      for (const { travel } of this.classes) {
        const ends = rows.map(([, from]) =>
          numbered.filter(([, to]): boolean => this.travelBetween(from, to) === travel),
        );
        const wanted = rows.map(([, from], index) => ({ from: [from], to: ends[index].map(([, to]): Place => to) }));
        await whenPrepared(travel, wanted, (): void => {
          for (const [index, [row, from]] of rows.entries())
            for (const [column, to] of ends[index]) legs[row][column] = travel.leg(from, to);
        });
      }
    }
    const table = (measure: "km" | "seconds", digits: number): (number | null)[][] =>
      legs.map((row) =>
        row.map((leg) => (Number.isFinite(leg[measure]) ? Number(leg[measure].toFixed(digits)) : null)),
      );
    return { kind: "matrix", km: table("km", 3), seconds: table("seconds", 0) };
  }

  private skillOf(index: number): string {
    return `no larger than ${this.classes[index].heaviest}`.slice(0, 100);
  }

  private async noteLimits(): Promise<void> {
    for (const place of this.places) {
      const index = this.classAt.get(place.id) ?? -1;
      const barred = this.classes[index + 1];
      if (!barred) continue;
      const why = await whenPrepared(barred.travel, [{ from: [place], to: [] }], () => barred.travel.problemAt(place));
      const who = index < 0 ? "No truck can" : `No truck larger than ${this.classes[index].heaviest} can`;
      this.notes.push(`${who} reach ${place.id}${why ? `: it ${textOf(why)}` : " and get back"}.`);
    }
  }
}
