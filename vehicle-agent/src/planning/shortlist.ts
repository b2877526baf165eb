import { wagesFor } from "@haulbid/shared/model/cost";
import type { NumberedRoute } from "./numbered-route.ts";

/** The points after which the pickup and the delivery go, and what that adds to the route's cost. */
export interface Insertion {
  price: number;
  pickupAfter: number;
  deliveryAfter: number;
}

/** A slot must be this much cheaper to beat an earlier one, so that rounding decides no ties. */
export const TIE = 1e-9;

interface Candidate extends Insertion {
  route: NumberedRoute;
}

/** The time that a part adds at these slots, were there no waiting. */
function addedSeconds(
  route: NumberedRoute,
  order: number,
  pieces: number,
  pickupAfter: number,
  deliveryAfter: number,
): number {
  const { jobs, site, legSeconds } = route;
  const { legs, sites } = route.truck;
  const pickup = jobs.site[2 * order];
  const delivery = jobs.site[2 * order + 1];
  let seconds = jobs.servicePerPiece[2 * order + 1] * pieces - legSeconds[deliveryAfter];
  seconds += legs[2 * (delivery * sites + site[deliveryAfter + 1]) + 1];
  seconds += legs[2 * ((pickupAfter === deliveryAfter ? pickup : site[deliveryAfter]) * sites + delivery) + 1];
  if (pickupAfter < 0) return seconds;
  seconds += jobs.servicePerPiece[2 * order] * pieces + legs[2 * (site[pickupAfter] * sites + pickup) + 1];
  if (pickupAfter === deliveryAfter) return seconds;
  return seconds + legs[2 * (pickup * sites + site[pickupAfter + 1]) + 1] - legSeconds[pickupAfter];
}

/** The slots whose prices have the lowest bounds, on one route or several. Only these are priced by the full rules. */
export class Shortlist {
  /** A slot whose bound is this or more is of no interest. */
  limit = Infinity;
  private readonly candidates: Candidate[] = [];
  private length = 0;
  private most = 0;

  clear(most: number, limit: number): this {
    this.length = 0;
    this.most = most;
    this.limit = limit;
    return this;
  }

  /** `quickPrice` is that of the kilometres and the lateness. */
  add(
    route: NumberedRoute,
    order: number,
    pieces: number,
    quickPrice: number,
    pickupAfter: number,
    deliveryAfter: number,
  ): void {
    const { candidates } = this;
    const { rules } = route.truck;
    const seconds = rules.costPerHour > 0 ? addedSeconds(route, order, pieces, pickupAfter, deliveryAfter) : 0;
    const price = quickPrice + route.openingCost + wagesFor(rules, Math.max(0, seconds - route.paidIdleSeconds));
    if (price >= this.limit - TIE) return;

    let slot = this.length < this.most ? this.length++ : this.length - 1;
    const candidate = candidates[slot] ?? { route, price, pickupAfter, deliveryAfter };
    for (; slot > 0 && candidates[slot - 1].price > price + TIE; slot--) candidates[slot] = candidates[slot - 1];
    candidates[slot] = candidate;
    candidate.route = route;
    candidate.price = price;
    candidate.pickupAfter = pickupAfter;
    candidate.deliveryAfter = deliveryAfter;
    if (this.length === this.most) this.limit = candidates[this.length - 1].price;
  }

  /** Lowers `best` to the cheapest of them that keeps every rule, and returns its route. */
  settle(order: number, pieces: number, best: Insertion): NumberedRoute | undefined {
    let cheapest: NumberedRoute | undefined;
    for (let slot = 0; slot < this.length && this.candidates[slot].price < best.price - TIE; slot++) {
      const { route, pickupAfter, deliveryAfter } = this.candidates[slot];
      const price = route.priceWith(order, pieces, pickupAfter, deliveryAfter);
      if (!(price < best.price - TIE)) continue;
      best.price = price;
      best.pickupAfter = pickupAfter;
      best.deliveryAfter = deliveryAfter;
      cheapest = route;
    }
    return cheapest;
  }
}
