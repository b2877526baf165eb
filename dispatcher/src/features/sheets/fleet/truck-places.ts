import { UserError } from "@haulbid/shared/input/errors";
import type { LatLon } from "@haulbid/shared/model/geo";
import type { Place } from "@haulbid/shared/model/place";
import type { DispatcherContext } from "../../../core/context.ts";
import type { AddressContext } from "../../addresses/addresses.ts";
import { addressOf, findFleetPlace, isNamedPlace } from "../../places/saved-places.ts";
import { noteIfRough } from "../addresses.ts";
import { columnFor, placeFault } from "../fault.ts";
import type { Findings } from "../report.ts";
import type { SheetTruck } from "./read-fleet.ts";

type Context = DispatcherContext & AddressContext;

export function wantedBase(context: Context, { truck, baseName }: SheetTruck): string | LatLon | undefined {
  return baseName !== undefined && isNamedPlace(context, baseName) ? baseName : truck.end;
}

/** Throws the `Fault` of its column. */
export function truckPlace(
  context: Context,
  wanted: string | LatLon,
  field: "base" | "start",
  findings: Findings,
): Place {
  const text = typeof wanted === "string" ? wanted : undefined;
  try {
    noteIfRough(findings, text ?? "", addressOf(context, text));
    return findFleetPlace(context, wanted, field);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw placeFault("place", error, { ...columnFor(findings, field), value: text });
  }
}
