import type { Insertion } from "../insertion.ts";
import { Schedule } from "../schedule.ts";
import type { SearchTask } from "./task.ts";

/** The group's routes, with one step of undo. A changed route is written to a twin, so undoing it is a swap. */
export class Draft {
  readonly routes: Schedule[];
  cost = 0;
  private readonly twins: Schedule[];
  private keptCost = 0;
  /** A bit per route. */
  private changed = 0;

  constructor(private readonly task: SearchTask) {
    const { jobs, vehicles, routes, bundles } = task;
    const possibleStops = bundles.reduce((sum, { maxParts }): number => sum + 2 * maxParts, 0);
    const schedules = (): Schedule[] => vehicles.map((vehicle): Schedule => new Schedule(jobs, vehicle, possibleStops));
    this.routes = schedules();
    this.twins = schedules();
    for (const [index, route] of this.routes.entries()) route.assign(routes[index]).excuseDelay();
    // An excuse moves a window for every route that shares the order.
    for (const route of this.routes) this.cost += this.costOf(route.refresh());
    this.keep();
  }

  get onTime(): boolean {
    for (const route of this.routes) if (!route.onTime) return false;
    return true;
  }

  costOf(route: Schedule): number {
    return route.cost + route.stops * this.task.costPerStop;
  }

  remove(index: number, removed: Uint8Array): void {
    const source = this.routes[index];
    const before = this.costOf(source);
    this.cost += this.costOf(this.writable(index).copyWithout(source, removed)) - before;
  }

  insert(index: number, bundle: number, pieces: number, { pickupAfter, deliveryAfter }: Insertion): void {
    const source = this.routes[index];
    const before = this.costOf(source);
    const { order } = this.task.bundles[bundle];
    this.cost +=
      this.costOf(this.writable(index).copyWith(source, order, bundle, pieces, pickupAfter, deliveryAfter)) - before;
  }

  keep(): void {
    this.changed = 0;
    this.keptCost = this.cost;
  }

  undo(): void {
    for (let index = 0; this.changed >> index; index++) if ((this.changed >> index) & 1) this.swap(index);
    this.changed = 0;
    this.cost = this.keptCost;
  }

  private writable(index: number): Schedule {
    if (!((this.changed >> index) & 1)) this.swap(index);
    this.changed |= 1 << index;
    return this.routes[index];
  }

  private swap(index: number): void {
    const route = this.routes[index];
    this.routes[index] = this.twins[index];
    this.twins[index] = route;
  }
}
