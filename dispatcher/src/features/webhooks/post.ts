import { createHmac, randomBytes } from "node:crypto";
import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { codeOf } from "@haulbid/shared/input/errors";
import type { FleetEvent } from "../orders/commands.ts";
import type { WebhookRecord } from "./webhook-table.ts";

// The secret, the headers and the signature follow Standard Webhooks, so that its libraries can check a delivery.

export interface WebhookBody {
  /** "order." and the event's kind. */
  type: string;
  /** When it happened, in ISO 8601. */
  timestamp: string;
  data: FleetEvent;
}

const SECRET_PREFIX = "whsec_";
const TIMEOUT_MS = 10_000;

export function newWebhookSecret(): string {
  return `${SECRET_PREFIX}${randomBytes(32).toString("base64")}`;
}

function signedHeaders(secret: string, id: string, body: string): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), "base64");
  const signature = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  return { "webhook-id": id, "webhook-timestamp": timestamp, "webhook-signature": `v1,${signature}` };
}

function problemWith(status: number): string | undefined {
  if (status >= 200 && status < 300) return undefined;
  return `it answered ${status}${status >= 300 && status < 400 ? ", and redirects are not followed" : ""}`;
}

/** Resolves to what went wrong, if anything. Nothing of the answer but its status is read. */
export function postEvent(
  webhook: Pick<WebhookRecord, "url" | "secret">,
  id: string,
  event: FleetEvent,
  signal: AbortSignal,
): Promise<string | undefined> {
  const timestamp = new Date(event.time * 1000).toISOString();
  const body = JSON.stringify({ type: `order.${event.kind}`, timestamp, data: event } satisfies WebhookBody);
  const headers = {
    ...signedHeaders(webhook.secret, id, body),
    "content-type": "application/json",
    "user-agent": "haulbid",
  };
  const send = webhook.url.startsWith("https:") ? httpsRequest : httpRequest;
  return new Promise((resolve): void => {
    let status: number | undefined;
    let problem = "it closed the connection";
    const request = send(webhook.url, { method: "POST", headers, signal }, (response): void => {
      status = response.statusCode;
      response.resume();
    });
    const timeout = (): void => void request.destroy(new Error(`it did not answer within ${TIMEOUT_MS / 1000} s`));
    const timer = setTimeout(timeout, TIMEOUT_MS);
    request.on("error", (error): void => {
      problem = codeOf(error) === "ECONNREFUSED" ? "nothing listens there" : error.message || String(codeOf(error));
    });
    request.on("close", (): void => {
      clearTimeout(timer);
      resolve(status === undefined ? problem : problemWith(status));
    });
    request.end(body);
  });
}
