import type { Stop } from "@haulbid/shared/model/order";
import type { Proposal } from "@haulbid/shared/protocol/trade";
import type { RouteStop } from "../../route-stop.ts";
import type { NumberedStop } from "../problem.ts";
import type { Group } from "./group.ts";
import type { FoundRoute } from "./task.ts";

/** The routes in the words of a proposal. A part that kept its size keeps its id; the others get ids from `newId`. */
export function routesToPropose(group: Group, found: FoundRoute[], newId: () => string): Proposal["routes"] {
  const free = new Set(
    found.flatMap(({ member }): string[] => group.members[member].stops.map((stop): string => stop.part)),
  );
  const idFor = (bundle: number, pieces: number): string => {
    const same = group.partsOf[bundle].find((stop): boolean => stop.pieces === pieces && free.delete(stop.part));
    return same?.part ?? newId();
  };
  return found.map(({ member, stops: numbered }): Proposal["routes"][number] => {
    const loaded: (NumberedStop & { id: string })[] = [];
    const stops = numbered.map((stop): Stop => {
      const { job, part: bundle, pieces } = stop;
      const [first]: RouteStop[] = group.partsOf[bundle];
      const order = first.order.id;
      if (group.bundles[bundle].aboard) return { part: first.part, order, action: "delivery", pieces };
      if (job % 2 === 0) {
        const id = idFor(bundle, pieces);
        loaded.push({ ...stop, id });
        return { part: id, order, action: "pickup", pieces };
      }
      const pickup = loaded.findIndex((other): boolean => other.part === bundle && other.pieces === pieces);
      return { part: loaded.splice(pickup, 1)[0].id, order, action: "delivery", pieces };
    });
    return { truck: group.members[member].truck.id, stops };
  });
}
