import type { Insertion } from "../insertion.ts";
import { NumberedRoute } from "../numbered-route.ts";
import { MAX_OPEN_STOPS } from "../route.ts";
import type { SearchTask } from "./task.ts";
import { urgency } from "./worth.ts";

const MAX_STOPS_GAINED = 40;

/** The group's routes, with one step of undo. A changed route is written to a twin, so undoing it is a swap. */
export class Draft {
  readonly routes: NumberedRoute[];
  /** Per route, as a trade weighs it. */
  readonly costs: Float64Array;
  cost = 0;
  private readonly twins: NumberedRoute[];
  private readonly keptCosts: Float64Array;
  private keptCost = 0;
  /** A bit per route. */
  private changed = 0;

  constructor(private readonly task: SearchTask) {
    const { jobs, trucks, routes, bundles } = task;
    const possibleStops = bundles.reduce((sum, { maxParts }): number => sum + 2 * maxParts, 0);
    const longest = Math.max(...routes.map((stops): number => stops.length));
    const maxStops = Math.max(longest, Math.min(possibleStops, longest + MAX_STOPS_GAINED, MAX_OPEN_STOPS));
    const emptyRoutes = (): NumberedRoute[] =>
      trucks.map((truck): NumberedRoute => new NumberedRoute(jobs, truck, maxStops));
    this.routes = emptyRoutes();
    this.twins = emptyRoutes();
    this.costs = new Float64Array(trucks.length);
    this.keptCosts = new Float64Array(trucks.length);
    for (const [index, route] of this.routes.entries()) route.assign(routes[index]).excuseDelay();
    // An excuse moves a window for every route that shares the order.
    for (const [index, route] of this.routes.entries()) this.weigh(index, route.refresh());
    this.keep();
  }

  get onTime(): boolean {
    for (const route of this.routes) if (!route.onTime) return false;
    return true;
  }

  remove(index: number, removed: Uint8Array): void {
    const source = this.routes[index];
    this.weigh(index, this.writable(index).copyWithout(source, removed));
  }

  insert(index: number, bundle: number, pieces: number, { pickupAfter, deliveryAfter }: Insertion): void {
    const source = this.routes[index];
    const { order } = this.task.bundles[bundle];
    this.weigh(index, this.writable(index).copyWith(source, order, bundle, pieces, pickupAfter, deliveryAfter));
  }

  keep(): void {
    this.changed = 0;
    this.keptCost = this.cost;
  }

  undo(): void {
    for (let index = 0; this.changed >> index; index++) {
      if (!((this.changed >> index) & 1)) continue;
      this.swap(index);
      this.costs[index] = this.keptCosts[index];
    }
    this.changed = 0;
    this.cost = this.keptCost;
  }

  private weigh(index: number, route: NumberedRoute): void {
    const { foresight, now, costPerStop } = this.task;
    let urgentKm = 0;
    for (let point = 1; foresight > 0 && point <= route.stops; point++) {
      const leaveBy = Math.min(route.latest[point], route.latestUnfined[point]) - route.legSeconds[point - 1];
      urgentKm += route.legKm[point - 1] * urgency(leaveBy - now);
    }
    const cost = route.cost + route.stops * costPerStop + foresight * urgentKm * route.truck.costPerKm;
    this.cost += cost - this.costs[index];
    this.costs[index] = cost;
  }

  private writable(index: number): NumberedRoute {
    if (!((this.changed >> index) & 1)) {
      this.swap(index);
      this.keptCosts[index] = this.costs[index];
      this.changed |= 1 << index;
    }
    return this.routes[index];
  }

  private swap(index: number): void {
    const route = this.routes[index];
    this.routes[index] = this.twins[index];
    this.twins[index] = route;
  }
}
