import type { Job, Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { Random } from "@haulbid/shared/runtime/random";

const HOUR = 3600;
const SHIFT: [number, number] = [24 * HOUR, 72 * HOUR];
/** Every truck is at a dock from then on, for longer than any other pickup at that time can wait. */
const PEAK = 30 * HOUR;

/** Trucks that are all taken at the peak hour, orders that they must refuse, and orders that they can take. */
export class Day {
  readonly trucks: { truck: Truck; start: Place }[];
  private readonly random = new Random(1);
  private made = 0;

  constructor(
    private readonly places: Place[],
    trucks: number,
  ) {
    this.trucks = Array.from({ length: trucks }, (_, index) => ({
      truck: { id: `t${index + 1}`, capacity: { pallets: 10 }, costPerKm: 1, skills: [], shift: SHIFT },
      start: this.random.pick(places),
    }));
  }

  peakWork(): Order[] {
    const atThePeak = { opens: PEAK, closes: PEAK, service: 2 * HOUR };
    return this.trucks.map(({ truck }) => this.order({ truck: truck.id, priority: 1 }, atThePeak));
  }

  /** Half are refused for the trucks' other work, and half for good. */
  held(count: number): Order[] {
    return Array.from({ length: count }, (_, index): Order => {
      if (index % 2 === 0) return this.order({}, { opens: PEAK + HOUR / 2, closes: PEAK + HOUR });
      return this.order(index % 4 === 1 ? { needs: ["crane"] } : { load: { pallets: 30 } });
    });
  }

  order(terms: Partial<Order> = {}, pickup: Partial<Job> = {}): Order {
    const job = (): Job => ({ place: this.random.pick(this.places), service: 300 });
    const jobs = { pickup: { ...job(), ...pickup }, delivery: job() };
    return { id: `o${++this.made}`, load: { pallets: 1 }, pieces: 1, ...jobs, ...terms };
  }
}
