import * as z from "zod";
import { because, type Reason } from "../reasons/reason.ts";
import { refusing } from "../reasons/refusing.ts";
import { JOB_DETAILS, ORDER_DETAILS } from "./details.ts";
import { FOLLOW_ON_MARK } from "./follow-on.ts";
import { MAX_WINDOWS, priority } from "./order.ts";
import { amount, latitude, longitude, measures, name, pieces, seconds, skills } from "./units.ts";
import { END_OF_TIME, type Window } from "./windows.ts";
import { DAY_SECONDS } from "./zone.ts";

const LOOSE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(?:Z|([+-]\d\d)(?::?(\d\d))?)$/;

/** Databases and spreadsheets put a space for the T, and leave out the seconds or the zone's colon. */
function inFullForm(text: string): string {
  const [, date, clock, second = ":00", zoneHours, zoneMinutes = "00"] = LOOSE_TIME.exec(text) ?? [];
  return date ? `${date}T${clock}${second}${zoneHours ? `${zoneHours}:${zoneMinutes}` : "Z"}` : text;
}

const writtenTime = z
  .string()
  .transform(inFullForm)
  .pipe(z.iso.datetime({ offset: true }))
  .transform((text): number => Date.parse(text) / 1000);

/** Seconds on the fleet's clock, or ISO 8601 with a zone. */
const time = z.union(
  [seconds, writtenTime],
  "must be Unix seconds, or a time with its zone such as 2027-01-13T16:30:00+03:00",
);

/** [opens, closes]; null leaves that side open. */
const window = z.tuple([time.nullable(), time.nullable()]);

const pickup = z.strictObject({
  place: name.optional(),
  lat: latitude.optional(),
  lon: longitude.optional(),
  service: seconds.optional(),
  window: window.optional(),
  /** Any one of them will do. */
  windows: z.array(window).min(1, "must hold a window").max(MAX_WINDOWS, `must hold at most ${MAX_WINDOWS}`).optional(),
  ...JOB_DETAILS,
});

/** An order as people and scenarios write it. A misspelt field is an error, since it would change the order. */
export const orderRequestFields = z.strictObject({
  id: name,
  load: measures,
  pieces: pieces.optional(),
  revenue: amount.optional(),
  pickup,
  delivery: pickup.extend({ due: time.optional() }),
  lateCostPerHour: amount.optional(),
  needs: skills.optional(),
  truck: name.optional(),
  minPieces: pieces.optional(),
  maxTrucks: pieces.optional(),
  priority: priority.optional(),
  subcontractCost: amount.optional(),
  ...ORDER_DETAILS,
});
export type OrderRequest = z.infer<typeof orderRequestFields>;
export type JobRequest = OrderRequest["delivery"];

export function windowsIn({
  window = [null, null],
  windows = [window],
}: Pick<JobRequest, "window" | "windows">): Window[] {
  return windows.map(([opens, closes]): Window => [opens ?? 0, closes ?? END_OF_TIME]);
}

/** In the year 2286. A route that began later, or with longer jobs, could end beyond what a message can hold. */
const LATEST_OPENING = 1e10;
export const MAX_SERVICE_SECONDS = 366 * DAY_SECONDS;

/** The rules that span several fields; pass it to `superRefine`. */
export function checkOrderRequest(order: OrderRequest, context: z.RefinementCtx): void {
  const refuse = (path: (string | number)[], why: Reason): void =>
    context.addIssue({ code: "custom", path, ...refusing(why) });
  if (order.id.startsWith(FOLLOW_ON_MARK)) refuse(["id"], because("field.reserved-mark", { mark: FOLLOW_ON_MARK }));
  for (const action of ["pickup", "delivery"] as const) {
    const { place, lat, lon, window, windows, service = 0 } = order[action];
    const coordinates = [lat, lon].filter((value): boolean => value !== undefined).length;
    if (coordinates !== (place === undefined ? 2 : 0)) refuse([action, "place"], because("field.no-place"));
    if (window && windows) refuse([action, "windows"], because("field.window-and-windows"));
    windowsIn(order[action]).forEach(([opens, closes], index): void => {
      const path = windows ? [action, "windows", index] : [action, "window"];
      if (opens > LATEST_OPENING) refuse([...path, 0], because("field.centuries-ahead"));
      else if (opens > closes) refuse(path, because("field.closes-before-opening"));
    });
    if (service > MAX_SERVICE_SECONDS) refuse([action, "service"], because("field.over-a-year"));
  }
  const firstOpening = Math.min(...windowsIn(order.pickup).map(([opens]): number => opens));
  if (windowsIn(order.delivery).every(([, closes]): boolean => closes < firstOpening)) {
    refuse(["delivery", order.delivery.windows ? "windows" : "window"], because("field.closes-before-pickup"));
  }
  if ((order.minPieces ?? 1) > (order.pieces ?? 1)) refuse(["minPieces"], because("field.above-pieces"));
}

export const orderRequestSchema = orderRequestFields.superRefine(checkOrderRequest);
