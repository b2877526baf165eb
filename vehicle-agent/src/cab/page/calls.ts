import type { Failure } from "@haulbid/shared/input/errors";
import type { PictureKind } from "@haulbid/shared/protocol/proof-limits";
import type { Forecast } from "../../journey/choices.ts";
import type { DriverReport } from "../driver-reports.ts";
import { type CabView, TAP_HEADER } from "../view.ts";

const POLL_TIMEOUT_MS = 5000;
/** Closing a road takes a lookup on the map, and a picture may go over a weak link. */
const SEND_TIMEOUT_MS = 40_000;
/** In place of an HTTP status. */
export const NO_ANSWER = 0;

export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly failure: Partial<Failure> = {},
  ) {
    super();
  }
}

export interface PhoneFix {
  time: number;
  lat: number;
  lon: number;
  speedKmh?: number;
  heading?: number;
  accuracyM?: number;
}

export interface Tap {
  kind: "tap";
  report: DriverReport;
  /** The same whenever it is sent again. */
  id: string;
  /** Given only once it could not be sent at once. */
  time?: number;
}

/** All that the page tells its agent. */
export type Parcel =
  Tap | { kind: "fixes"; fixes: PhoneFix[] } | { kind: PictureKind; dataUrl: string; parts: string[] };

async function call<Answer>(path: string, sent?: { body: BodyInit; headers: HeadersInit }): Promise<Answer> {
  const giveUp = new AbortController();
  const timer = setTimeout((): void => giveUp.abort(), sent ? SEND_TIMEOUT_MS : POLL_TIMEOUT_MS);
  try {
    const response = await fetch(path, { ...(sent && { method: "POST", ...sent }), signal: giveUp.signal });
    const body = await response.json();
    if (response.ok) return body;
    throw new Refusal(response.status, body);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(NO_ANSWER);
  } finally {
    clearTimeout(timer);
  }
}

// All of these reject with a `Refusal`.

export function postJson<Answer>(path: string, value: object, headers: Record<string, string> = {}): Promise<Answer> {
  return call(path, { body: JSON.stringify(value), headers: { "content-type": "application/json", ...headers } });
}

export function fetchView(): Promise<CabView> {
  return call("view");
}

export function post(parcel: Parcel): Promise<unknown> {
  if (parcel.kind === "tap")
    return postJson("report", { ...parcel.report, time: parcel.time }, { [TAP_HEADER]: parcel.id });
  if (parcel.kind === "fixes") return postJson("position", { fixes: parcel.fixes });
  const [, type, , base64] = parcel.dataUrl.split(/[:;,]/);
  const body = Uint8Array.from(atob(base64), (letter): number => letter.charCodeAt(0));
  const about = new URLSearchParams([["kind", parcel.kind], ...parcel.parts.map((part): string[] => ["part", part])]);
  return call(`picture?${about}`, { body, headers: { "content-type": type } });
}

/** Asks what would come of a change of route, and changes nothing. */
export function foresee(wish: Extract<DriverReport, { kind: "go" }>): Promise<Forecast> {
  return postJson("report", { ...wish, trial: true });
}
