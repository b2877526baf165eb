import { parsePlace } from "@haulbid/shared/input/place-text";
import type { Action } from "@haulbid/shared/model/order";
import type { ArgsOf } from "../../../../features/table.ts";
import { STOP_DETAILS } from "../ui/details.ts";
import { differences, isSame } from "../ui/differences.ts";
import type { Values } from "../ui/values.ts";
import { typedTime } from "./typed-time.ts";
import { windowsFrom } from "./windows-field.tsx";

/** An order as its form has it, but for its name. */
export type Draft = Omit<ArgsOf<"order.add">["orders"][number], "id">;
export type Changes = ArgsOf<"order.edit">["changes"];
type Job = Draft["delivery"];

export const ENDS: Action[] = ["pickup", "delivery"];

function jobOf(values: Values, end: Action, isEdit: boolean): Job {
  const place = parsePlace(values.text(end) ?? "");
  return {
    ...(typeof place === "string" ? { place } : place),
    service: values.seconds(`${end}.service`, 60),
    ...windowsFrom(values, end, isEdit),
    ...Object.fromEntries(Object.keys(STOP_DETAILS).map((field) => [field, values.text(`${end}.${field}`)])),
  };
}

export function draftOf(values: Values, isEdit = false): Draft {
  return {
    load: values.measures("load"),
    pieces: values.number("pieces"),
    revenue: values.number("revenue"),
    pickup: jobOf(values, "pickup", isEdit),
    delivery: { ...jobOf(values, "delivery", isEdit), due: typedTime(values, "delivery.due") },
    lateCostPerHour: values.number("lateCostPerHour"),
    needs: values.list("needs"),
    minPieces: values.number("minPieces"),
    maxTrucks: values.number("maxTrucks"),
    priority: values.number("priority"),
    subcontractCost: values.number("subcontractCost"),
    customer: values.text("customer"),
    goods: values.text("goods"),
  };
}

function jobChanges(before: Job, after: Job): object {
  const [was, is] = [before, after].map(({ place, lat, lon }) => ({ place, lat, lon }));
  if (isSame(was, is)) return differences(before, after);
  // At a new place the stop's details are those that the form shows, changed or not.
  const { address, contact, phone, note } = after;
  return { ...differences(before, after), ...is, address, contact, phone, ...(note && { note }) };
}

/** Only what the user has changed, so that another's edits of other fields stand. */
export function changesOf(
  { pickup, delivery, ...before }: Draft,
  { pickup: from, delivery: to, ...after }: Draft,
): Changes {
  return { ...differences(before, after), pickup: jobChanges(pickup, from), delivery: jobChanges(delivery, to) };
}
