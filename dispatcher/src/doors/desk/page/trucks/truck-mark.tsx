import type { ComponentChildren, VNode } from "preact";
import { truckColour } from "../../truck-colours.ts";
import { trucks } from "../state/fleet.ts";

/** A disc in the colour that the truck has on the map. */
export function TruckMark({ id, children }: { id: string; children?: ComponentChildren }): VNode {
  const truck = trucks.get(id);
  return (
    <span class="truck-mark" style={{ background: truck && truckColour(truck) }}>
      {children}
    </span>
  );
}
