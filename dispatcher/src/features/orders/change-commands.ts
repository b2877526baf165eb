import { UserError } from "@haulbid/shared/input/errors";
import { wantedPlaceSchema } from "@haulbid/shared/model/place";
import { amount, count, name, seconds } from "@haulbid/shared/model/units";
import { reason } from "@haulbid/shared/protocol/auction";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import * as z from "zod";
import { type CommandContext, command } from "../../core/command.ts";
import { cancelOrder, reopenOrder } from "../../core/ledger/cancel-entries.ts";
import { changesBetween, checkEdit, editOrder } from "../../core/ledger/edit-entries.ts";
import {
  recordCollected,
  recordDelivered,
  recordNotCollected,
  recordNotDelivered,
  recordSubcontracted,
} from "../../core/ledger/office-entries.ts";
import { type NewOrder, requireOrder, reserveOrder, uncollectedPieces } from "../../core/ledger/order-entries.ts";
import { inState } from "../../core/ledger/part-table.ts";
import type { FieldChange, OrderRecord } from "../../core/ledger/records.ts";
import { requireInFleet } from "../../core/ledger/truck-entries.ts";
import { findFleetPlace } from "../places/saved-places.ts";
import { changesSchema, editedOrder, hasNewTerms, requireRevision } from "./edit-order.ts";
import { type OrderView, orderView } from "./order-views.ts";
import { type Warning, warning, warningsFor } from "./warnings.ts";

const note = (why: Reason): Warning => warning([], why);
const viewOf = (context: CommandContext, id: string): OrderView => orderView(context, requireOrder(context.ledger, id));

function carriersOf({ ledger }: CommandContext, id: string): string[] {
  return [...new Set(inState(ledger.partsUnder(id), "awarded", "aboard").map(({ truck }): string => truck))];
}

function warningsOfEdit(
  context: CommandContext,
  before: OrderRecord,
  after: NewOrder,
  changes: FieldChange[],
): Warning[] {
  const { ledger, fleet } = context;
  const isChanged = (pattern: RegExp): boolean => changes.some(({ field }): boolean => pattern.test(field));
  const isForDriver = isChanged(/goods|address|contact|phone|note/);
  const unaware = carriersOf(context, before.order.id).flatMap((truck): Warning[] => {
    if (!fleet.get(truck)?.online && (isForDriver || hasNewTerms(before, after)))
      return [note(because("edit.learns-later", { truck }))];
    return isForDriver && !ledger.can(truck, "details") ? [note(because("edit.driver-not-told", { truck }))] : [];
  });
  const onlyCorrects = isChanged(/^load$/) && !isChanged(/^pieces$/) && uncollectedPieces(ledger, before) === 0;
  return [...(onlyCorrects && !before.cancelled ? [warning(["load"], because("edit.load-aboard"))] : []), ...unaware];
}

export const orderEdit = command({
  about:
    "Changes some fields of an order, at any stage; null takes one away. Its trucks reprice it, and work that no longer fits moves. " +
    "With the `revision` that was read, it refuses to overwrite a later edit.",
  args: z.strictObject({
    id: name,
    changes: changesSchema,
    revision: count.optional(),
    check: z.boolean().default(false).describe("Only tell the changes and the warnings"),
  }),
  run(context, { id, changes: wanted, revision, check }): OrderView & { changes: FieldChange[]; warnings: Warning[] } {
    const { ledger } = context;
    const record = requireOrder(ledger, id);
    requireRevision(ledger, record, revision);
    if (wanted.truck) requireInFleet(ledger, wanted.truck);
    const edited = editedOrder(context, record, wanted);
    const changes = changesBetween(record, edited);
    const known = new Set(warningsFor(context, record).map(({ text }): string => text));
    const mistakes = warningsFor(context, edited).filter(({ text }): boolean => !known.has(text));
    const warnings = [...mistakes, ...warningsOfEdit(context, record, edited, changes)];
    if (check) checkEdit(ledger, record, edited.order);
    else editOrder(ledger, edited);
    return { ...viewOf(context, id), changes, warnings };
  },
});

function warningsOfCancelling(context: CommandContext, id: string, place: string): Warning[] {
  const { ledger, fleet } = context;
  const trucks = carriersOf(context, id).flatMap((truck): Warning[] => {
    const { online, route } = fleet.get(truck) ?? {};
    if (!online) return [note(because("cancel.learns-later", { truck }))];
    const job = route?.task.kind === "work" ? route.task.stop : undefined;
    if (job?.order !== id) return [];
    if (job.action === "delivery") return [note(because("cancel.being-unloaded", { truck }))];
    return job.action === "pickup" ? [note(because("cancel.being-loaded", { truck, place }))] : [];
  });
  const carriers = inState(ledger.parts.ofOrder(id), "subcontracted").map(({ truck }): string => truck);
  return [...trucks, ...carriers.map((carrier): Warning => note(because("cancel.tell-carrier", { carrier })))];
}

export const orderCancel = command({
  about: "Cancels what is not yet delivered. Cargo that has left its pickup goes `back` there, or `to` a place.",
  args: z
    .strictObject({ id: name, to: wantedPlaceSchema.optional(), back: z.boolean().optional() })
    .refine(({ to, back }): boolean => !(back && to !== undefined), {
      path: ["to"],
      ...refusing(because("order.to-and-back")),
    }),
  run(context, { id, to, back }): OrderView & { warnings: Warning[] } {
    const pickup = requireOrder(context.ledger, id).order.pickup.place;
    const place = to === undefined ? (back ? pickup : undefined) : findFleetPlace(context, to, "to");
    const warnings = warningsOfCancelling(context, id, (place ?? pickup).id);
    cancelOrder(context.ledger, id, place);
    return { ...viewOf(context, id), warnings };
  },
});

export const orderReopen = command({
  about: "Takes back a cancellation. What is not delivered waits for a truck again, where it lies now.",
  args: z.strictObject({ id: name }),
  run(context, { id }): OrderView {
    reopenOrder(context.ledger, id);
    return viewOf(context, id);
  },
});

export const orderReserve = command({
  about: "Lets only one truck pick an order up; with null, any again. What is not yet collected is auctioned anew.",
  args: z.strictObject({ id: name, truck: name.nullable() }),
  run(context, { id, truck }): OrderView {
    if (truck !== null) requireInFleet(context.ledger, truck);
    reserveOrder(context.ledger, id, truck);
    return viewOf(context, id);
  },
});

const RECORDS = {
  collected: recordCollected,
  delivered: recordDelivered,
  "not-collected": recordNotCollected,
  "not-delivered": recordNotDelivered,
};
/** The clocks of a desk and of its dispatcher differ by less. */
const CLOCK_SLACK_SECONDS = 120;

export const orderRecord = command({
  about:
    "Records what a truck could not: that an order was given to a subcontractor, collected or delivered. " +
    "`not-collected` and `not-delivered` put a wrong record right.",
  args: z.strictObject({
    id: name,
    what: z.enum(["subcontracted", "collected", "delivered", "not-collected", "not-delivered"]),
    truck: name
      .optional()
      .describe("Only this truck's or subcontractor's pieces; or the truck that took those that had none"),
    part: name.optional().describe("Only this part"),
    time: seconds.optional().describe("When it happened; by default now"),
    receiver: name.optional(),
    carrier: name.optional().describe("The subcontractor"),
    cost: amount.optional().describe("What the subcontractor is paid; by default by the order's subcontractCost"),
    note: reason.optional(),
  }),
  run(context, { what, time, carrier, cost, ...given }): OrderView {
    const [{ ledger }, now] = [context, context.clock.now()];
    requireOrder(ledger, given.id);
    if ((time ?? now) > now + CLOCK_SLACK_SECONDS) throw new UserError(because("record.in-the-future")).at("time");
    const record = { ...given, time: Math.min(time ?? now, now) };
    if (what !== "subcontracted") RECORDS[what](ledger, record);
    else if (carrier === undefined) throw new UserError(because("record.no-carrier")).at("carrier");
    else recordSubcontracted(ledger, record, carrier, cost);
    return viewOf(context, given.id);
  },
});
