import { SEARCH } from "@haulbid/shared/model/tuning";
import { NumberedRoute } from "../numbered-route.ts";
import type { NumberedStop } from "../problem.ts";
import { MAX_OPEN_STOPS } from "../route.ts";
import type { NewPart } from "../route-point.ts";
import { urgency } from "../rules/cost.ts";
import { type Insertion, TIE } from "../shortlist.ts";
import type { Arrangement } from "./best.ts";
import type { SearchTask } from "./task.ts";

/** The group's routes, with one step of undo. A changed route is written to a twin, so undoing it is a swap. */
export class Draft implements Arrangement {
  readonly routes: NumberedRoute[];
  /** Per route, as a trade weighs it. */
  readonly costs: Float64Array;
  /** As the last step that was kept left them. */
  readonly holders: Int32Array;
  cost = 0;
  private readonly twins: NumberedRoute[];
  private readonly keptCosts: Float64Array;
  /** Per route: its cargo could come off out of turn. */
  private readonly hasTurns: boolean[];
  private readonly editions: Int32Array;
  private keptCost = 0;
  /** A bit per route. */
  private changed = 0;

  constructor(private readonly task: SearchTask) {
    const { jobs, trucks, routes, bundles } = task;
    const possibleStops = bundles.reduce((sum, { maxParts }): number => sum + 2 * maxParts, 0);
    const longest = Math.max(...routes.map((stops): number => stops.length));
    const maxStops = Math.max(longest, Math.min(possibleStops, longest + SEARCH.mostStopsGained, MAX_OPEN_STOPS));
    const emptyRoutes = (): NumberedRoute[] =>
      trucks.map((truck): NumberedRoute => new NumberedRoute(jobs, truck, maxStops));
    this.routes = emptyRoutes();
    this.twins = emptyRoutes();
    this.costs = new Float64Array(trucks.length);
    this.keptCosts = new Float64Array(trucks.length);
    this.editions = new Int32Array(trucks.length).fill(1);
    this.holders = new Int32Array(bundles.length);
    this.hasTurns = routes.map((stops): boolean => stops.some(({ part }): boolean => bundles[part].turn > 0));
    for (const [index, route] of this.routes.entries()) {
      const { missedAnyway } = route.assign(routes[index]).acceptDelay();
      for (const each of [route, this.twins[index]]) {
        each.missedAnyway = each.leeway = missedAnyway;
        each.missCostPerHour = task.missCostPerHour;
      }
      this.weigh(index, missedAnyway > 0 ? route.refresh() : route);
      this.noteHolder(index, route, true);
    }
    this.keep();
  }

  get onTime(): boolean {
    for (const route of this.routes) if (!route.onTime) return false;
    return true;
  }

  stopsOf(index: number): NumberedStop[] {
    return this.routes[index].toStops();
  }

  remove(index: number, removed: Uint8Array): void {
    const source = this.routes[index];
    this.weigh(index, this.writable(index).copyWithout(source, removed));
  }

  /** Returns whether the route keeps the rules. If not, the step must be undone. */
  assign(index: number, stops: NumberedStop[]): boolean {
    if (stops.length > this.routes[index].maxStops) return false;
    const route = this.writable(index).assign(stops);
    this.weigh(index, route);
    return route.onTime && route.cost < Infinity && !route.isOverloaded;
  }

  insert(index: number, part: NewPart, { pickupAfter, deliveryAfter }: Insertion): void {
    const source = this.routes[index];
    this.weigh(index, this.writable(index).copyWith(source, part, pickupAfter, deliveryAfter));
  }

  /** A number that stays the same while the route does; 0 while the step under way has changed it. */
  editionOf(index: number): number {
    return (this.changed >> index) & 1 ? 0 : this.editions[index];
  }

  /** Returns whether some route has become cheaper. */
  keep(): boolean {
    let hasGained = false;
    for (let index = 0; this.changed >> index; index++) {
      if (!((this.changed >> index) & 1)) continue;
      this.noteHolder(index, this.twins[index], false);
      this.noteHolder(index, this.routes[index], true);
      const gain = this.keptCosts[index] - this.costs[index];
      // Most steps put everything back where it was.
      if (Math.abs(gain) > TIE) this.editions[index]++;
      if (gain > TIE) hasGained = true;
    }
    this.changed = 0;
    this.keptCost = this.cost;
    return hasGained;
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
    const { now, costPerStop, reorderCost } = this.task;
    const foresight = route.missedAnyway > 0 ? 0 : this.task.foresight;
    let urgentKm = 0;
    for (let point = 1; foresight > 0 && point <= route.stops; point++) {
      const { legKm, legSeconds } = route.points[point - 1];
      const { latest, latestUnfined } = route.points[point];
      urgentKm += legKm * urgency(Math.min(latest, latestUnfined) - legSeconds - now);
    }
    const reordering = this.hasTurns[index] ? reorderCost * this.outOfTurn(route) : 0;
    const cost = route.cost + reordering + route.stops * costPerStop + foresight * urgentKm * route.truck.costPerKm;
    this.cost += cost - this.costs[index];
    this.costs[index] = cost;
  }

  private noteHolder(index: number, { stops, points }: NumberedRoute, holds: boolean): void {
    const { holders } = this;
    for (let point = 1; point <= stops; point++) {
      const { part } = points[point];
      holders[part] = holds ? holders[part] | (1 << index) : holders[part] & ~(1 << index);
    }
  }

  private outOfTurn({ stops, points }: NumberedRoute): number {
    let latest = 0;
    let count = 0;
    for (let point = 1; point <= stops; point++) {
      const { turn } = this.task.bundles[points[point].part];
      if (turn > latest) latest = turn;
      else if (turn >= 0 && turn < latest) count++;
    }
    return count;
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
