import type { Closure } from "@haulbid/shared/model/closure";
import type { Vehicle } from "@haulbid/shared/model/vehicle";
import type { Bus } from "@haulbid/shared/runtime/bus";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { MapTravel, RoadMap } from "@haulbid/shared/travel/travel";

/** What live drivers know of the roads: the map, and the closures that the dispatcher has announced. */
export class RoadSigns {
  readonly changed = new Signal();
  private closures: Closure[] = [];

  constructor(private readonly map: RoadMap) {}

  listenTo(bus: Bus): void {
    bus.on("roads", ({ closures }): void => {
      this.closures = closures;
      this.changed.emit();
    });
  }

  travel(vehicle: Vehicle | undefined): MapTravel {
    return this.map.travel({ vehicle, closures: this.closures });
  }
}
