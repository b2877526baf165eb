import { ConflictError } from "@haulbid/shared/input/errors";
import { type Place, wantedPlaceSchema } from "@haulbid/shared/model/place";
import { name } from "@haulbid/shared/model/units";
import { reason } from "@haulbid/shared/protocol/auction";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { DispatcherContext } from "../../core/context.ts";
import { inState } from "../../core/ledger/part-table.ts";
import {
  orderCondition,
  releaseWork,
  requireInFleet,
  strandCargo,
  uncollectedOrders,
} from "../../core/ledger/truck-entries.ts";
import type { AccessContext } from "../access/access.ts";
import { findFleetPlace } from "../places/saved-places.ts";
import { lastSeen } from "./sightings.ts";
import { type TruckView, truckView } from "./truck-views.ts";

const RELEASED_MS = 20 * 60_000;

const viewOf = (context: AccessContext, id: string): TruckView =>
  truckView(context, requireInFleet(context.ledger, id));

/** `offered` is how many orders the truck had not collected, which are auctioned again. */
type Released = TruckView & { offered: number };

function lastSeenAt(context: DispatcherContext, id: string): Place {
  const seen = lastSeen(context, id);
  const place = (seen?.fix && context.map.placeNear(seen.fix)) ?? seen?.place ?? context.fleet.get(id)?.route?.place;
  if (place) return place;
  throw new ConflictError(because("truck.whereabouts-unknown", { id })).at("at", { quietly: true });
}

export const truckBreakdown = command({
  about:
    "Reports a truck broken. Its uncollected work is auctioned again, and its cargo from where it stands. " +
    "For a truck out of reach, or with no GPS, that is `at`, or else where it was last seen.",
  args: z.strictObject({ id: name, note: reason.optional(), at: wantedPlaceSchema.optional() }),
  run(context: AccessContext, { id, note, at }): Released {
    const { ledger, fleet } = context;
    requireInFleet(ledger, id);
    const given = at === undefined ? undefined : findFleetPlace(context, at, "at");
    const cannotTell = !fleet.get(id)?.online && inState(ledger.parts.ofTruck(id), "aboard").length > 0;
    const place = cannotTell ? (given ?? lastSeenAt(context, id)) : undefined;
    const offered = uncollectedOrders(ledger, id).length;
    ledger.transact((): void => {
      orderCondition(ledger, id, "broken", note, given);
      if (place) strandCargo(ledger, id, place);
    });
    return { ...viewOf(context, id), offered };
  },
});

export const truckRepair = command({
  about: "Puts a truck back to work. It keeps the cargo that no other truck has won.",
  args: z.strictObject({ id: name }),
  run(context: AccessContext, { id }): TruckView {
    if (requireInFleet(context.ledger, id).condition !== "working") orderCondition(context.ledger, id, "working");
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
  about:
    "Auctions again, now, all that a truck has not collected. `offered` counts those orders. " +
    "A truck that is in reach then wins nothing for 20 minutes, or until its alert is cleared.",
  args: z.strictObject({ id: name }),
  run(context: AccessContext, { id }): Released {
    requireInFleet(context.ledger, id);
    const offered = uncollectedOrders(context.ledger, id).length;
    releaseWork(context.ledger, id, because("withdrawn.by-operator"));
    if (offered > 0 && context.fleet.get(id)?.online) context.fleet.reliability.bench(id, "released", RELEASED_MS);
    return { ...viewOf(context, id), offered };
  },
});
