import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { ConflictError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import type { JobDetails } from "@haulbid/shared/model/details";
import type { Action, Job } from "@haulbid/shared/model/order";
import { type JobRequest, orderRequestFields, orderRequestSchema } from "@haulbid/shared/model/order-request";
import { END_OF_TIME, type Window, windowsOf } from "@haulbid/shared/model/windows";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import type { Ledger } from "../../core/ledger/ledger.ts";
import type { NewOrder } from "../../core/ledger/order-table.ts";
import type { OrderRecord } from "../../core/ledger/records.ts";
import { askedFor, isSameWindows } from "../places/narrowed-orders.ts";
import { placeNamed, suppliesOf } from "../places/saved-places.ts";
import { resolveOrder } from "./resolve-order.ts";
import { isLongPast } from "./warnings.ts";

type Context = Parameters<typeof resolveOrder>[0];
type Clearable<Shape extends z.ZodRawShape> = { [Field in keyof Shape]: z.ZodOptional<z.ZodNullable<Shape[Field]>> };

function clearable<Shape extends z.ZodRawShape>(shape: Shape): Clearable<Shape> {
  return Object.fromEntries(
    Object.entries(shape).map(([field, type]) => [field, z.nullable(type).optional()]),
  ) as Clearable<Shape>;
}

const { id: _id, load, pickup, delivery, ...otherFields } = orderRequestFields.shape;

/** The fields of `order.add` that are to change. Null takes one away. */
export const changesSchema = z.strictObject({
  load: load.optional(),
  ...clearable(otherFields),
  pickup: z.strictObject(clearable(pickup.shape)).optional(),
  delivery: z.strictObject(clearable(delivery.shape)).optional(),
});
export type Changes = z.output<typeof changesSchema>;
type JobChanges = NonNullable<Changes["delivery"]>;

const ACTIONS = ["pickup", "delivery"] as const;
const movesJob = ({ place, lat, lon }: JobChanges): boolean => [place, lat, lon].some((value) => value != null);
const retimesJob = ({ window, windows }: JobChanges): boolean => window !== undefined || windows !== undefined;

function merged(before: object, changes: object): Record<string, unknown> {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    Object.entries({ ...before, ...Object.fromEntries(given) }).filter(([, value]) => value != null),
  );
}

/** As they were asked for, so that the opening hours of a place that the job has left do not follow it. */
function timesOf({ ledger }: Context, { order }: OrderRecord, action: Action): Pick<JobRequest, "window" | "windows"> {
  const now = windowsOf(order[action]);
  const isAsAdded = isSameWindows(now, windowsOf(ledger.orders.firstTerms(order.id)[action]));
  const windows = ((isAsAdded && askedFor(ledger, order.id)[action]) || now).map(
    ([opens, closes]: Window): [number | null, number | null] => [opens || null, closes < END_OF_TIME ? closes : null],
  );
  return windows.length > 1 ? { windows } : { window: windows[0] };
}

/** By its name only where the name is needed: for a place with no position, or for its opening hours. */
function whereOf(context: Context, { place }: Job, isRetimed: boolean): Pick<JobRequest, "place" | "lat" | "lon"> {
  const isNamed =
    context.map.places.has(place.id) || (isRetimed && placeNamed(context, place.id, "place")?.id === place.id);
  return isNamed || place.lat === undefined ? { place: place.id } : { lat: place.lat, lon: place.lon };
}

function suppliesAny(context: Context, place: string): boolean {
  return Object.values(suppliesOf(context, place)).some((value): boolean => value !== undefined);
}

function jobRequest(context: Context, record: OrderRecord, action: Action, changes: JobChanges = {}): object {
  const job = record.order[action];
  const { address, ...ofSite }: JobDetails = record.details[action] ?? {};
  // A saved place has people, a note and a service time of its own.
  const isNewSite = !!changes.place && changes.place !== job.place.id && suppliesAny(context, changes.place);
  const kept = isNewSite ? {} : { ...ofSite, service: job.service };
  const stays = movesJob(changes) && changes.place !== job.place.id ? {} : { address };
  const where = movesJob(changes) ? {} : whereOf(context, job, retimesJob(changes));
  const times = retimesJob(changes) ? {} : timesOf(context, record, action);
  return merged({ due: job.due, ...kept, ...stays, ...where, ...times }, changes);
}

/** An order as it would be after some changes. What they do not name stays exactly as it is. */
export function editedOrder(context: Context, record: OrderRecord, changes: Changes): NewOrder {
  const { order, details, revenue } = record;
  const jobs = Object.fromEntries(
    ACTIONS.map((action) => [action, jobRequest(context, record, action, changes[action])]),
  );
  // As in a new order, a due time long past costs only what the user says.
  const isMistyped = isLongPast(changes.delivery?.due ?? Infinity, context.ledger.clock.now());
  const lateCostPerHour = isMistyped ? undefined : order.lateCostPerHour;
  // Under its own id it would be taken for a repeat.
  const written = merged({ ...order, ...details, revenue, lateCostPerHour }, { ...changes, ...jobs, id: randomUUID() });
  const request = validate(z.object({ changes: orderRequestSchema }), { changes: written }).changes;
  const edited = resolveOrder(context, request, "changes.");
  const terms = { ...edited.order, id: order.id, load: changes.load ? edited.order.load : order.load };
  for (const action of ACTIONS) {
    const [job, { place, opens, closes, windows }] = [changes[action] ?? {}, order[action]];
    if (!movesJob(job))
      terms[action] = { ...terms[action], place, ...(retimesJob(job) ? {} : { opens, closes, windows }) };
  }
  return { order: terms, details: edited.details, revenue: edited.revenue };
}

/** Throws if the order has been edited since the caller read it at `revision`. */
export function requireRevision(ledger: Ledger, { order: { id }, revision: now }: OrderRecord, revision = now): void {
  if (revision === now) return;
  const edits = ledger.orders.events(id).flatMap((event) => (event.kind === "edited" ? [event] : []));
  const missed = edits.slice(-Math.max(1, now - revision));
  const by = [...new Set(missed.map((event) => event.by))].map(
    (operator) => operator ?? because("edit.another-program"),
  );
  const fields = [...new Set(missed.flatMap(({ changes }) => changes.map(({ field }) => field)))];
  throw new ConflictError(because("edit.overtaken", { id, by, fields })).at("revision", { quietly: true });
}

export function hasNewTerms(before: NewOrder, after: NewOrder): boolean {
  return !isDeepStrictEqual(before.order, JSON.parse(JSON.stringify(after.order)));
}
