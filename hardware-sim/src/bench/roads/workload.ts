import { type LatLon, shifted } from "@haulbid/shared/model/geo";
import type { Order } from "@haulbid/shared/model/order";
import { type Place, placeAt } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import type { Message } from "@haulbid/shared/protocol/messages";
import { Random } from "@haulbid/shared/runtime/random";
import type { OsmMap } from "@haulbid/shared/travel/osm/osm-map";

export const STOPS = 20;
const JUNCTIONS = 400;
/** So far from its junction, a place is new to every cache and still beside a road. */
const SCATTER_KM = 0.015;
const DAY = 86_400;

/** A lorry whose shift has yet to begin, so that it stands, with the orders of its route and calls for more. */
export class Workload {
  static readonly vehicle = { weightKg: 18_000, heightM: 4, widthM: 2.5, lengthM: 12 };
  readonly truck: Truck;
  readonly start: Place;
  readonly routeOrders: Order[];
  private readonly random = new Random(2);
  private made = 0;

  private constructor(readonly junctions: Place[]) {
    const shift: Truck["shift"] = [Date.now() / 1000 + DAY, Date.now() / 1000 + 7 * DAY];
    this.truck = { id: "t1", capacity: { kg: 12_000 }, costPerKm: 1, skills: [], vehicle: Workload.vehicle, shift };
    this.start = junctions[STOPS];
    this.routeOrders = Array.from({ length: STOPS / 2 }, (_, index): Order => {
      return this.order(junctions[2 * index], junctions[2 * index + 1]);
    });
  }

  static async on(map: OsmMap): Promise<Workload> {
    return new Workload(await map.randomPlaces(JUNCTIONS, new Random(1), Workload.vehicle));
  }

  /** A call for one order between two places that no one has seen. */
  newCall(): Message<"call"> {
    const offset = (): number => SCATTER_KM * (2 * this.random.next() - 1);
    const place = (): Place => placeAt(shifted(this.random.pick(this.junctions) as LatLon, offset(), offset()));
    const order = this.order(place(), place());
    return { call: order.id, lots: [{ order, pieces: 1 }] };
  }

  private order(from: Place, to: Place): Order {
    const [pickup, delivery] = [from, to].map((place): Order["pickup"] => ({ place, service: 300 }));
    return { id: `o${this.made++}`, load: { kg: 900 }, pieces: 1, pickup, delivery };
  }
}

/** Refusals are quicker than prices, and would flatter the figures. */
export function checkPriced(priced: number, calls: number): void {
  if (priced < 0.9 * calls) throw new Error(`Only ${priced} of ${calls} calls got a price.`);
}
