import { createHash } from "node:crypto";
import * as z from "zod";
import { name } from "../model/units.ts";
import { because } from "../reasons/reason.ts";
import { refusing } from "../reasons/refusing.ts";
import { reason } from "./auction.ts";

// Between the dispatcher and a host, which runs the agents of trucks that have no unit.

export const HOST_SETTINGS_FORMAT = "haulbid-host/1";
export const MAX_TRUCKS_PER_HOST = 500;
export const USUAL_HOST_PORT = 8095;
export const USUAL_OLD_AFTER = { movingSeconds: 600, parkedSeconds: 3600 };
/** The first level of a driver's link, and of a tracker's address. */
export const DRIVER_PATH = "d";
export const TRACKER_PATH = "t";

function isHostAddress(text: string): boolean {
  if (!URL.canParse(text)) return false;
  const { protocol, hostname, origin, href } = new URL(text);
  const isOwnMachine = /^(127\.[\d.]+|\[::1\]|localhost)$/.test(hostname);
  return href === `${origin}/` && (protocol === "https:" || (protocol === "http:" && isOwnMachine));
}

/** What links begin with. Over plain HTTP a link could be overheard, and a phone gives the page no position. */
export const hostUrlSchema = z
  .string()
  .max(300)
  .refine(isHostAddress, refusing(because("host.bad-address")));

/** A host is told only this of a link or a tracker's id, so that its files open no driver's page. */
export function digestOf(token: string): string {
  return createHash("sha256").update(token).digest("base64url");
}

const hostedTruckSchema = z.object({
  id: name,
  secret: name,
  /** As they were when it was added. Edits reach it by letter, as they do a unit. */
  settings: z.looseObject({}),
  /** Digests. */
  link: name,
  tracker: name,
});
export type RosterEntry = z.infer<typeof hostedTruckSchema>;

export const rosterSchema = z.object({ version: name, trucks: z.array(hostedTruckSchema).max(MAX_TRUCKS_PER_HOST) });
export type Roster = z.infer<typeof rosterSchema>;

export const hostPresenceSchema = z.discriminatedUnion("online", [
  z.object({
    online: z.literal(true),
    /** It has just connected, and asks for its roster. */
    greets: z.boolean().optional(),
    /** Of the roster that it has stored. */
    roster: name.optional(),
    url: hostUrlSchema.optional(),
    version: name,
    /** The trucks that it cannot run. */
    failures: z.array(z.object({ truck: name, cause: reason })).max(MAX_TRUCKS_PER_HOST),
  }),
  z.object({ online: z.literal(false) }),
]);
