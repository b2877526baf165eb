import { isDeepStrictEqual } from "node:util";
import { ConflictError } from "@haulbid/shared/input/errors";
import { isLoading } from "@haulbid/shared/model/follow-on";
import { USUAL_MARGINS, USUAL_RESERVE_SECONDS } from "@haulbid/shared/model/margins";
import type { Truck } from "@haulbid/shared/model/truck";
import { isSameSetting } from "@haulbid/shared/model/truck-edits";
import { type TruckSettings, truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { isDailyShift, truckAt, zoneOf } from "@haulbid/shared/model/truck-times";
import { name } from "@haulbid/shared/model/units";
import { localZoneName } from "@haulbid/shared/model/zone";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { type CommandContext, command } from "../../core/command.ts";
import { inState, piecesIn } from "../../core/ledger/part-table.ts";
import { reinstateTruck, retireTruck } from "../../core/ledger/retiring-entries.ts";
import { noteIssued, registerTruck, settingsRecordOf, wantedSettings } from "../../core/ledger/settings-entries.ts";
import { releaseWork, requireInFleet, uncollectedOrders } from "../../core/ledger/truck-entries.ts";
import type { AccessContext } from "../access/access.ts";
import { issueLogin, type NewLogin } from "../access/commands.ts";
import { findHosted, hostOf } from "../hosts/host-table.ts";
import { type DriverLink, hostTruck, renewHosted, revokeHosted, unhost } from "../hosts/hosted-trucks.ts";
import type { Addition } from "../orders/commands.ts";
import { type Warning, warning } from "../orders/warnings.ts";
import { findFleetPlace, isNamedPlace } from "../places/saved-places.ts";
import { inFleetZone } from "./schedules.ts";
import {
  DEVICE_FIELDS,
  endForAgent,
  issueFile,
  readableBy,
  requireNoDevices,
  type SettingsFile,
  USUAL_GPS,
} from "./settings-file.ts";

const byId = z.strictObject({ id: name });

/** Times are left out, because they move on. A unit of the first release tells no margins. */
function termsOf(truck: Truck): unknown[] {
  const {
    capacity,
    costPerKm,
    skills,
    vehicle = {},
    end,
    costPerHour = 0,
    costPerShift = 0,
    hours,
    nightsAway = false,
  } = truck;
  const margins = { ...USUAL_MARGINS, reserve: USUAL_RESERVE_SECONDS, ...truck.margins };
  return [capacity, costPerKm, skills, vehicle, end?.id, costPerHour, costPerShift, hours, nightsAway, margins];
}

function truckOf(context: CommandContext, settings: TruckSettings): Truck {
  const end = settings.end === undefined ? undefined : findFleetPlace(context, settings.end, "end");
  // Only the unit knows the time zone of a daily shift that names none.
  const shift = isDailyShift(settings.shift) && settings.timeZone === undefined ? undefined : settings.shift;
  return truckAt({ ...settings, shift }, end, zoneOf(settings), context.clock.now());
}

function isRepeat({ ledger }: CommandContext, known: Truck, truck: Truck, settings: TruckSettings): boolean {
  const kept = settingsRecordOf(ledger, truck.id).settings;
  const isSameSchedule = (["calendar", "shifts", "breaks", "timeZone"] as const).every((field): boolean =>
    isSameSetting(kept[field], settings[field]),
  );
  const isSameDriver = truck.driver === undefined || truck.driver === known.driver;
  return isDeepStrictEqual(termsOf(known), termsOf(truck)) && isSameSchedule && isSameDriver;
}

export const truckAdd = command({
  about:
    "Registers a truck, or takes a retired one's id again. Whenever its agent connects, the agent's own settings take the place of these. " +
    "A new or replaced truck gets `settings`: its agent's file, with a new secret. " +
    "One with a `host` gets its driver's `link` instead.",
  role: "administrator",
  args: truckSettingsSchema.safeExtend({
    ...DEVICE_FIELDS,
    host: name.optional().describe("For a truck with no unit: the host that is to run its agent"),
    replace: z.boolean().default(false),
  }),
  run(
    context: AccessContext,
    { replace, host, gps, scale, map, ...given },
  ): Addition & { settings?: SettingsFile; link?: DriverLink } {
    const { ledger } = context;
    if (host !== undefined) requireNoDevices({ gps, scale, map });
    // A host may stand in any zone.
    const terms = host === undefined ? inFleetZone(given) : { ...given, timeZone: given.timeZone ?? localZoneName() };
    const [{ id }, truck] = [terms, truckOf(context, terms)];
    const record = ledger.trucks.get(id);
    const known = record?.retiredAt === null ? record.truck : undefined;
    if (known && !replace) {
      if (host === hostOf(ledger, id) && isRepeat(context, known, truck, terms)) return { id, added: false };
      throw new ConflictError(because("truck.exists", { id })).at("id");
    }
    const end = truck.end && typeof terms.end === "string" ? endForAgent(context.map, truck.end) : terms.end;
    const settings = host === undefined ? { ...terms, end, gps: gps ?? USUAL_GPS, scale, map } : { ...terms, end };
    ledger.transact((): void => {
      if (record && !known) reinstateTruck(ledger, id);
      registerTruck(ledger, truck, settings);
    });
    if (host !== undefined) return { id, added: !known, link: hostTruck(context, host, settings) };
    unhost(context, id);
    // The unit's version is not known yet. One that can keep the driver is told by letter.
    return { id, added: !known, settings: issueFile(context, { ...settings, driver: undefined }) };
  },
});

export const truckRenew = command({
  about: "Gives a truck a new secret, even after a revocation. The old one stops working; its work stays.",
  role: "administrator",
  args: byId,
  run(context: AccessContext, { id }): NewLogin {
    requireInFleet(context.ledger, id);
    const hosted = findHosted(context.ledger, id);
    return hosted ? renewHosted(context, hosted) : issueLogin(context, "truck", id);
  },
});

export const truckReissue = command({
  about:
    "Gives a truck's whole settings file as it should be now, with a new secret. " +
    "Its unit is shut out until it has that file; its work stays.",
  role: "administrator",
  args: byId,
  run(context: AccessContext, { id }): { id: string; settings: SettingsFile; warnings: Warning[] } {
    const { ledger, map } = context;
    const { software } = requireInFleet(ledger, id);
    if (hostOf(ledger, id) !== undefined) throw new ConflictError(because("hosted.no-file", { id }));
    const wanted = wantedSettings(settingsRecordOf(ledger, id));
    const isUntold = !ledger.can(id, "settings");
    if (typeof wanted.end === "string" && isNamedPlace(context, wanted.end))
      wanted.end = endForAgent(map, findFleetPlace(context, wanted.end, "end"));
    noteIssued(ledger, id, ["gps", "scale", "map", ...(isUntold ? (["shift", "kgPer"] as const) : [])]);
    const settings = issueFile(context, software ? readableBy(software, wanted) : { ...wanted, driver: undefined });
    return { id, settings, warnings: software && isUntold ? [warning([], because("truck.file-untold"))] : [] };
  },
});

export const truckRevoke = command({
  about: "Shuts a truck out at once, and offers its uncollected work to others. `offered` counts those orders.",
  role: "administrator",
  args: byId,
  run(context: AccessContext, { id }): { id: string; piecesAboard: number; offered: number } {
    const { ledger, access } = context;
    requireInFleet(ledger, id);
    const offered = uncollectedOrders(ledger, id).length;
    access.revoke("truck", id);
    revokeHosted(context, id);
    releaseWork(ledger, id, because("withdrawn.revoked"));
    return { id, piecesAboard: piecesIn(inState(ledger.parts.ofTruck(id), "aboard")), offered };
  },
});

function requireEmpty({ ledger, fleet }: CommandContext, id: string): void {
  const aboard = inState(ledger.parts.ofTruck(id), "aboard").map(({ order }): string => ledger.rootOf(order));
  const { online, route } = fleet.get(id) ?? {};
  if (online && route?.task.kind === "work" && isLoading(route.task.stop.action)) aboard.push(route.task.stop.order);
  if (aboard.length > 0)
    throw new ConflictError(because("truck.retiring-loaded", { id, orders: [...new Set(aboard)] }));
}

export const truckRetire = command({
  about:
    "Takes a truck with no cargo out of the fleet, and shuts its unit out. Its history and figures stay, and its id can be added again. " +
    "`offered` counts the orders that are auctioned again; `unreserved` names those that were reserved for it.",
  role: "administrator",
  args: byId,
  run(context: AccessContext, { id }): { id: string; offered: number; unreserved: string[] } {
    const { ledger, access, fleet } = context;
    if (ledger.trucks.get(id)?.retiredAt) return { id, offered: 0, unreserved: [] };
    requireInFleet(ledger, id);
    requireEmpty(context, id);
    const offered = uncollectedOrders(ledger, id).length;
    access.revoke("truck", id);
    unhost(context, id);
    const unreserved = retireTruck(ledger, id);
    ledger.mailbox.afterCommit((): void => fleet.forget(id));
    return { id, offered, unreserved };
  },
});
