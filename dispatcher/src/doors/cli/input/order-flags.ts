import { randomInt } from "node:crypto";
import { parseDuration } from "@haulbid/shared/input/duration";
import { UsageError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import { validate } from "@haulbid/shared/input/validate";
import type { JobDetails } from "@haulbid/shared/model/details";
import type { Action } from "@haulbid/shared/model/order";
import { type JobRequest, type OrderRequest, orderRequestSchema } from "@haulbid/shared/model/order-request";
import { parseDeadline, parseWindow } from "./times.ts";
import { parseMeasures, parseNames } from "./values.ts";

type DetailFlags = Partial<Record<`${Action}${Capitalize<keyof JobDetails>}`, string>>;

export interface OrderFlags extends DetailFlags {
  customer?: string;
  goods?: string;
  from?: string;
  to?: string;
  load?: string[];
  pieces?: number;
  revenue?: number;
  priority?: number;
  subcontractCost?: number;
  pickupWindow?: string[];
  deliveryWindow?: string[];
  due?: string;
  pickupService?: string;
  deliveryService?: string;
  needs?: string[];
  truck?: string;
  minPieces?: number;
  maxTrucks?: number;
  lateCost?: number;
}

/** The first entry that a field begins with counts. */
export const FLAG_OF_ORDER_FIELD = {
  load: "--load",
  pieces: "--pieces",
  "pickup.window": "--pickup-window",
  "pickup.service": "--pickup-service",
  "pickup.address": "--pickup-address",
  "pickup.contact": "--pickup-contact",
  "pickup.phone": "--pickup-phone",
  "pickup.note": "--pickup-note",
  pickup: "--from",
  "delivery.window": "--delivery-window",
  "delivery.service": "--delivery-service",
  "delivery.due": "--due",
  "delivery.address": "--delivery-address",
  "delivery.contact": "--delivery-contact",
  "delivery.phone": "--delivery-phone",
  "delivery.note": "--delivery-note",
  delivery: "--to",
  customer: "--customer",
  goods: "--goods",
  needs: "--needs",
  truck: "--truck",
  minPieces: "--min-pieces",
  maxTrucks: "--max-trucks",
};

/** No letters that are mistaken for digits, since ids get read out over the phone. */
const ID_ALPHABET = "23456789abcdefghjkmnpqrstuvwxyz";
const ID_LENGTH = 8;

export function newOrderId(): string {
  return Array.from({ length: ID_LENGTH }, (): string => ID_ALPHABET[randomInt(ID_ALPHABET.length)]).join("");
}

/** Says what is missing before any dispatcher is needed. */
export function requireOrderFlags(flags: OrderFlags): void {
  const missing = (["from", "to", "load"] as const).filter((flag): boolean => flags[flag] === undefined);
  if (missing.length === 0) return;
  const names = missing.map((flag): string => `--${flag}`).join(", ");
  throw new UsageError(`Give ${names}, or else --file. \`haulbid order add --help\` has examples.`);
}

type WrittenOrder = Omit<Partial<OrderRequest>, Action> & Record<Action, JobRequest>;

function jobInFlags(action: Action, flags: OrderFlags, now: number): JobRequest {
  const [where, service] = [flags[action === "pickup" ? "from" : "to"], flags[`${action}Service`]];
  const place = where === undefined ? undefined : parsePlace(where);
  const windows = (flags[`${action}Window`] ?? []).map((text): [number | null, number | null] =>
    parseWindow(text, `--${action}-window`, now),
  );
  return {
    ...(typeof place === "string" ? { place } : place),
    ...(windows.length > 1 ? { windows } : { window: windows[0] }),
    service: service === undefined ? undefined : parseDuration(service, `--${action}-service`),
    address: flags[`${action}Address`],
    contact: flags[`${action}Contact`],
    phone: flags[`${action}Phone`],
    note: flags[`${action}Note`],
  };
}

/** What no flag gives is undefined. */
export function fieldsInFlags(flags: OrderFlags, now: number): WrittenOrder {
  const { pieces, revenue, truck, minPieces, maxTrucks, priority, subcontractCost, customer, goods } = flags;
  const due = flags.due === undefined ? undefined : parseDeadline(flags.due, "--due", now);
  return {
    load: flags.load && parseMeasures(flags.load, "--load"),
    pieces,
    revenue,
    pickup: jobInFlags("pickup", flags, now),
    delivery: { ...jobInFlags("delivery", flags, now), due },
    lateCostPerHour: flags.lateCost,
    needs: flags.needs && parseNames(flags.needs),
    truck,
    minPieces,
    maxTrucks,
    priority,
    subcontractCost,
    customer,
    goods,
  };
}

export function orderFromFlags(id: string, flags: OrderFlags, now: number): OrderRequest {
  if (flags.lateCost !== undefined && flags.due === undefined)
    throw new UsageError("--late-cost has no effect without --due.");
  return validate(orderRequestSchema, { id, ...fieldsInFlags(flags, now) });
}
