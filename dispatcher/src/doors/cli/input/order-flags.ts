import { randomInt } from "node:crypto";
import { parseDuration } from "@haulbid/shared/input/duration";
import { UsageError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import { validate } from "@haulbid/shared/input/validate";
import { type JobRequest, type OrderRequest, orderRequestSchema } from "@haulbid/shared/model/order-request";
import { parseDeadline, parseWindow } from "./times.ts";
import { parseMeasures, parseNames } from "./values.ts";

export interface OrderFlags {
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
  pickup: "--from",
  "delivery.window": "--delivery-window",
  "delivery.service": "--delivery-service",
  "delivery.due": "--due",
  delivery: "--to",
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

export function orderFromFlags(id: string, flags: OrderFlags, now: number): OrderRequest {
  const jobOf = (action: "pickup" | "delivery", where = ""): JobRequest => {
    const [place, service] = [parsePlace(where), flags[`${action}Service`]];
    const windows = (flags[`${action}Window`] ?? []).map((text): [number | null, number | null] =>
      parseWindow(text, `--${action}-window`, now),
    );
    return {
      ...(typeof place === "string" ? { place } : place),
      ...(windows.length > 1 ? { windows } : { window: windows[0] }),
      service: service === undefined ? undefined : parseDuration(service, `--${action}-service`),
    };
  };
  const { pieces, revenue, truck, minPieces, maxTrucks, lateCost, priority, subcontractCost } = flags;
  const due = flags.due === undefined ? undefined : parseDeadline(flags.due, "--due", now);
  if (lateCost !== undefined && due === undefined) throw new UsageError("--late-cost has no effect without --due.");
  return validate(orderRequestSchema, {
    id,
    load: parseMeasures(flags.load ?? [], "--load"),
    pieces,
    revenue,
    pickup: jobOf("pickup", flags.from),
    delivery: { ...jobOf("delivery", flags.to), due },
    lateCostPerHour: lateCost,
    needs: flags.needs && parseNames(flags.needs),
    truck,
    minPieces,
    maxTrucks,
    priority,
    subcontractCost,
  });
}
