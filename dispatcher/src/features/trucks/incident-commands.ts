import { ConflictError } from "@haulbid/shared/input/errors";
import { type Place, wantedPlaceSchema } from "@haulbid/shared/model/place";
import { name } from "@haulbid/shared/model/units";
import { reason } from "@haulbid/shared/protocol/auction";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { DispatcherContext } from "../../core/context.ts";
import { inState } from "../../core/ledger/part-table.ts";
import { orderCondition, releaseWork, requireTruck, strandCargo } from "../../core/ledger/truck-entries.ts";
import type { AccessContext } from "../access/access.ts";
import { findFleetPlace } from "../places/saved-places.ts";
import { type TruckView, truckView } from "./truck-views.ts";

const viewOf = (context: AccessContext, id: string): TruckView => truckView(context, requireTruck(context.ledger, id));

function lastSeenAt({ fleet, map }: DispatcherContext, id: string): Place {
  const { position, route } = fleet.get(id) ?? {};
  const place = (position?.fix && map.placeNear(position.fix)) ?? route?.place;
  if (place) return place;
  throw new ConflictError(because("truck.whereabouts-unknown", { id })).at("at", { quietly: true });
}

export const truckBreakdown = command({
  about:
    "Reports a truck broken. Its uncollected work is auctioned again, and its cargo from where it stands. " +
    "For a truck out of reach that is `at`, or else where it was last seen.",
  args: z.strictObject({ id: name, note: reason.optional(), at: wantedPlaceSchema.optional() }),
  run(context: AccessContext, { id, note, at }): TruckView {
    const { ledger, fleet } = context;
    requireTruck(ledger, id);
    const given = at === undefined ? undefined : findFleetPlace(context, at, "at");
    const cannotTell = !fleet.get(id)?.online && inState(ledger.parts.ofTruck(id), "aboard").length > 0;
    const place = cannotTell ? (given ?? lastSeenAt(context, id)) : undefined;
    ledger.transact((): void => {
      orderCondition(ledger, id, "broken", note);
      if (place) strandCargo(ledger, id, place);
    });
    return viewOf(context, id);
  },
});

export const truckRepair = command({
  about: "Puts a truck back to work. It keeps the cargo that no other truck has won.",
  args: z.strictObject({ id: name }),
  run(context: AccessContext, { id }): TruckView {
    if (requireTruck(context.ledger, id).condition !== "working") orderCondition(context.ledger, id, "working");
    return viewOf(context, id);
  },
});

export const truckIncident = command({
  about: "Records an incident that does not stop the truck, as an alert.",
  args: z.strictObject({ id: name, note: reason.min(1, "must not be empty") }),
  run(context: AccessContext, { id, note }): TruckView {
    const view = viewOf(context, id);
    context.ledger.alerts.raise({
      kind: "incident",
      time: context.clock.now(),
      truck: id,
      why: because("text", { text: note }),
    });
    return view;
  },
});

export const truckRelease = command({
  about: "Auctions again, now, all that a truck has not collected.",
  args: z.strictObject({ id: name }),
  run(context: AccessContext, { id }): TruckView {
    requireTruck(context.ledger, id);
    releaseWork(context.ledger, id, because("withdrawn.by-operator"));
    return viewOf(context, id);
  },
});
