import { wagesFor } from "@haulbid/shared/model/cost";
import type { NumberedRoute } from "./numbered-route.ts";
import type { NewPart } from "./route-point.ts";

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
  { pickup, delivery }: NewPart,
  pickupAfter: number,
  deliveryAfter: number,
): number {
  const { points } = route;
  const { legs, sites } = route.truck;
  const before = pickupAfter === deliveryAfter ? pickup : points[deliveryAfter];
  let seconds = delivery.service - points[deliveryAfter].legSeconds;
  seconds += legs[2 * (before.site * sites + delivery.site) + 1];
  seconds += legs[2 * (delivery.site * sites + points[deliveryAfter + 1].site) + 1];
  if (pickupAfter < 0) return seconds;
  seconds += pickup.service + legs[2 * (points[pickupAfter].site * sites + pickup.site) + 1];
  if (pickupAfter === deliveryAfter) return seconds;
  return seconds + legs[2 * (pickup.site * sites + points[pickupAfter + 1].site) + 1] - points[pickupAfter].legSeconds;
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
  add(route: NumberedRoute, part: NewPart, quickPrice: number, pickupAfter: number, deliveryAfter: number): void {
    const { candidates } = this;
    const { rules } = route.truck;
    const seconds = rules.costPerHour > 0 ? addedSeconds(route, part, pickupAfter, deliveryAfter) : 0;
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
  settle({ order, pieces }: NewPart, best: Insertion): NumberedRoute | undefined {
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
