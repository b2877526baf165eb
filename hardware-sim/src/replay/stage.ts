import type { Closure } from "@haulbid/shared/model/closure";
import type { Place } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { Turn } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import type { RoadMap, Travel } from "@haulbid/shared/travel/travel";
import {
  announcements,
  type IncidentChange,
  incidentChanges,
  type Scenario,
  type ScenarioOrder,
} from "../scenario/scenario.ts";
import { termsOf } from "../scenario/scenario-truck.ts";
import { Crew } from "../world/crew.ts";
import { Docks } from "../world/docks.ts";
import { SimulatedTruck } from "../world/simulated-truck.ts";
import { Seat } from "./seat.ts";
import { VirtualClock } from "./virtual-clock.ts";

export interface Rig {
  /** As the scenario begins. */
  truck: Truck;
  /** As its agent knows it at present. */
  terms(): Truck;
  body: SimulatedTruck;
  seat: Seat;
}

/** The physical side of a replay: time, roads, docks and trucks, and what the scenario makes happen to them. */
export class Stage {
  readonly clock = new VirtualClock();
  readonly docks = new Docks();
  readonly map: RoadMap;
  readonly trucks: Rig[];
  readonly ordersCame = new Signal<[ScenarioOrder[]]>();
  /** The fleet is not told beforehand when a road will open again. */
  readonly roadChanged = new Signal<[road: string, closed: boolean]>();
  private readonly closures = new Map<string, Closure>();
  /** As each driver finds them. */
  private readonly roads = new Map<string, Travel>();

  constructor(
    readonly scenario: Scenario,
    map: RoadMap = new DescribedMap(scenario),
  ) {
    const { clock } = this;
    this.map = map;
    this.trucks = scenario.trucks.map((wanted): Rig => {
      const termsAt = termsOf(wanted, this.map.places);
      const place = this.map.places.get(wanted.start) as Place;
      const body = new SimulatedTruck(place, (): Travel => this.roadsOf(wanted.id), clock, 0, new Crew(this.docks));
      return { truck: termsAt(0), terms: (): Truck => termsAt(clock.now()), body, seat: new Seat(body, place, clock) };
    });
    for (const change of incidentChanges(scenario)) clock.at(change.time, Turn.sense, (): void => this.apply(change));
    for (const [time, orders] of announcements(scenario)) clock.at(time, Turn.sense, (): void => this.announce(orders));
  }

  private roadsOf(truck: string): Travel {
    if (!this.roads.has(truck))
      this.roads.set(truck, this.map.travel({ truck, closures: [...this.closures.values()] }));
    return this.roads.get(truck) as Travel;
  }

  private announce(orders: ScenarioOrder[]): void {
    for (const { id, pickup, pieces = 1 } of orders)
      this.docks.put({ order: id, place: pickup.place as string }, pieces);
    this.ordersCame.emit(orders);
  }

  private apply({ kind, id, holds }: IncidentChange): void {
    if (kind === "breakdown") {
      this.trucks.find(({ truck }): boolean => truck.id === id)?.seat.setBroken(holds);
      return;
    }
    if (holds) this.closures.set(id, { id, road: id });
    else this.closures.delete(id);
    this.roads.clear();
    for (const { body } of this.trucks) body.reconsider();
    this.roadChanged.emit(id, holds);
  }
}
