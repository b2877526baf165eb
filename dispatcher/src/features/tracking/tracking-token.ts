import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import type { Ledger } from "../../core/ledger/ledger.ts";
import type { OrderRecord } from "../../core/ledger/records.ts";
import { siteKey } from "../links/site-key.ts";

const SEAL_BYTES = 16;
/** With an id of 100 characters, each of three bytes. */
export const MAX_TOKEN_LENGTH = Math.ceil(((SEAL_BYTES + 300) * 4) / 3);

/** A seal, then the order's id. The time of arrival is sealed too, since a pruned order's id may be used again. */
export function trackingToken(ledger: Ledger, { order, receivedAt }: OrderRecord): string {
  const salt = ledger.sql<string>("SELECT salt FROM tracking_salts WHERE order_id = ?").pluck().get(order.id) ?? "";
  const seal = createHmac("sha256", siteKey(ledger)).update(`${salt}track ${receivedAt} ${order.id}`).digest();
  return Buffer.concat([seal.subarray(0, SEAL_BYTES), Buffer.from(order.id)]).toString("base64url");
}

/** By chance and not by a count, so that a restored ledger does not give out a link that the lost one withdrew. */
export function withdrawToken({ sql }: Ledger, order: string): void {
  sql("REPLACE INTO tracking_salts VALUES (?, ?)").run(order, randomBytes(SEAL_BYTES).toString("hex"));
}

/** For an order that the ledger no longer keeps. */
export function forgetToken({ sql }: Ledger, order: string): void {
  sql("DELETE FROM tracking_salts WHERE order_id = ?").run(order);
}

export function trackedOrder(ledger: Ledger, token: string): OrderRecord | undefined {
  const record = ledger.orders.get(Buffer.from(token, "base64url").subarray(SEAL_BYTES).toString());
  if (!record || record.order.follows) return undefined;
  const [given, right] = [Buffer.from(token), Buffer.from(trackingToken(ledger, record))];
  return given.length === right.length && timingSafeEqual(given, right) ? record : undefined;
}
