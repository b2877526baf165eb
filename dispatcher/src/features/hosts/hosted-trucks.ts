import { ConflictError, NotFoundError } from "@haulbid/shared/input/errors";
import type { TruckSettings } from "@haulbid/shared/model/truck-settings";
import { DRIVER_PATH, MAX_TRUCKS_PER_HOST, TRACKER_PATH, USUAL_OLD_AFTER } from "@haulbid/shared/protocol/hosts";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { issueLogin, type NewLogin } from "../access/commands.ts";
import {
  deleteHosted,
  findHost,
  findHosted,
  type HostedRecord,
  type HostRecord,
  hostedOn,
  hostOf,
  keyOf,
  newSalt,
  putHosted,
} from "./host-table.ts";
import type { HostContext } from "./hosts.ts";

export interface DriverLink {
  /** Opens the driver's page. */
  url: string;
  /** Takes positions, and opens nothing. A device is given `url`, or else the host's bare address and `id`. */
  tracker: { url: string; id: string };
}

export interface HostedView {
  host: string;
  hostOnline: boolean;
  /** When its last position was taken. */
  positionAt?: number;
  isPositionOld: boolean;
  /** When its driver's page last called, since its host started. */
  pageSeenAt?: number;
  /** Why it takes no work. */
  why?: Reason;
}

export function requireHost(ledger: Ledger, id: string, field: string): HostRecord {
  const host = findHost(ledger, id);
  if (!host) throw new NotFoundError(because("host.unknown", { id })).at(field);
  return host;
}

export function storeHosted({ ledger, hosts }: HostContext, record: HostedRecord): void {
  putHosted(ledger, record);
  hosts?.noteChange(record.host);
}

/** The new secret goes to its host. */
export function renewHosted(context: HostContext, known: HostedRecord): NewLogin {
  if (!context.access.has("host", known.host)) throw new ConflictError(because("host.revoked", { id: known.host }));
  const record = { ...known, secret: newSalt() };
  storeHosted(context, record);
  return issueLogin(context, "truck", record.truck, keyOf(context.ledger, record, "secret"));
}

/** Its host drops it. Whoever has its phone must not get back in when it is renewed. */
export function revokeHosted(context: HostContext, truck: string): void {
  const record = findHosted(context.ledger, truck);
  if (record?.secret) storeHosted(context, { ...record, secret: null, link: newSalt(), tracker: newSalt() });
}

/** For a truck that is retired, or gets a unit or another host. */
export function unhost({ ledger, hosts }: HostContext, truck: string): void {
  const host = hostOf(ledger, truck);
  if (host === undefined) return;
  deleteHosted(ledger, truck);
  hosts?.noteChange(host);
}

export function linkOf(ledger: Ledger, record: HostedRecord): DriverLink {
  const [{ url }, id] = [requireHost(ledger, record.host, "host"), keyOf(ledger, record, "tracker")];
  return {
    url: `${url}/${DRIVER_PATH}/${keyOf(ledger, record, "link")}/`,
    tracker: { url: `${url}/${TRACKER_PATH}/${id}`, id },
  };
}

/** A truck that stays on its host keeps its link. */
export function hostTruck(context: HostContext, host: string, settings: TruckSettings): DriverLink {
  const [{ ledger }, truck] = [context, settings.id];
  requireHost(ledger, host, "host");
  if (hostOf(ledger, truck) !== host) {
    if (hostedOn(ledger, host).length >= MAX_TRUCKS_PER_HOST)
      throw new ConflictError(because("host.full", { id: host, most: MAX_TRUCKS_PER_HOST })).at("host");
    unhost(context, truck);
  }
  const { link = newSalt(), tracker = newSalt() } = findHosted(ledger, truck) ?? {};
  const record = { truck, host, settings: JSON.stringify(settings), secret: null, link, tracker };
  renewHosted(context, record);
  return linkOf(ledger, record);
}

/** Undefined for a truck with a unit. */
export function hostedView(
  { ledger, fleet, access, clock, hosts }: HostContext,
  truck: string,
): HostedView | undefined {
  const host = hostOf(ledger, truck);
  if (host === undefined) return undefined;
  const [presence, { online, position } = { online: false }] = [hosts?.presenceOf(host), fleet.get(truck)];
  const { fixTime, isOld = true, pageTime } = position?.remote ?? {};
  const whyIdle = (): Reason | undefined => {
    if (!presence) return because(access.has("host", host) ? "host.down" : "host.revoked", { id: host });
    const failure = presence.failures.find((one): boolean => one.truck === truck);
    if (failure) return because("host.cannot-run", { cause: failure.cause });
    return online && isOld ? because(fixTime === undefined ? "hosted.no-position" : "hosted.old-position") : undefined;
  };
  return {
    host,
    hostOnline: presence !== undefined,
    positionAt: fixTime,
    isPositionOld: isOld || (!online && clock.now() > (fixTime ?? 0) + USUAL_OLD_AFTER.movingSeconds),
    pageSeenAt: pageTime,
    why: whyIdle(),
  };
}
