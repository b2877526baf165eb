import { randomInt } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { ConflictError } from "@haulbid/shared/input/errors";
import { USUAL_MARGINS, USUAL_RESERVE_SECONDS } from "@haulbid/shared/model/margins";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { AGENT_SETTINGS_FORMAT, type TruckSettings, truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { isDailyShift, truckAt, zoneOf } from "@haulbid/shared/model/truck-times";
import { name } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { type CommandContext, command } from "../../core/command.ts";
import { inState, piecesIn } from "../../core/ledger/part-table.ts";
import { releaseWork, requireTruck } from "../../core/ledger/truck-entries.ts";
import type { AccessContext, Contact } from "../access/access.ts";
import { issueLogin, type NewLogin, type NewSettings } from "../access/commands.ts";
import { isLoopback } from "../access/exposure.ts";
import { hasSchedule, saveSchedule } from "../access/issued-schedules.ts";
import type { Addition } from "../orders/commands.ts";
import { findFleetPlace } from "../places/saved-places.ts";
import { inFleetZone } from "./schedules.ts";

const USUAL_GPS_PORT = "/dev/ttyUSB0";
const PAIRING_DIGITS = 8;
const byId = z.strictObject({ id: name });

/** A real truck's driver pairs a phone with the unit. One on the dispatcher's own machine opens nothing to others. */
function cabFor({ broker }: Contact): NewSettings["cab"] {
  if (isLoopback(new URL(broker).hostname)) return undefined;
  return { host: "0.0.0.0", code: String(randomInt(10 ** PAIRING_DIGITS)).padStart(PAIRING_DIGITS, "0") };
}

/** An agent knows the map's places, but not those that operators have saved. */
function endForAgent({ ledger, map }: CommandContext, { id, end }: TruckSettings): TruckSettings["end"] {
  if (typeof end !== "string") return end;
  const place = requireTruck(ledger, id).truck.end as Place;
  return map.places.has(place.id) ? place.id : positionOf(place);
}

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

function settingsFor(context: AccessContext, truck: TruckSettings): NewSettings {
  const unit = {
    end: endForAgent(context, truck),
    gps: { port: USUAL_GPS_PORT },
    clock: context.pace,
    cab: cabFor(context.contact),
  };
  return { format: AGENT_SETTINGS_FORMAT, ...truck, ...unit, ...issueLogin(context, "truck", truck.id) };
}

export const truckAdd = command({
  about:
    "Registers a truck. Whenever its agent connects, the agent's own settings take the place of these. " +
    "A new or replaced truck gets `settings`: its agent's file, with a new secret.",
  role: "administrator",
  args: truckSettingsSchema.safeExtend({ replace: z.boolean().default(false) }),
  run(context: AccessContext, { replace, ...given }): Addition & { settings?: NewSettings } {
    const settings = inFleetZone(given);
    const [{ id }, truck] = [settings, truckOf(context, settings)];
    const known = context.ledger.trucks.get(id)?.truck;
    if (known && !replace) {
      const isRepeat = isDeepStrictEqual(termsOf(known), termsOf(truck)) && hasSchedule(context.ledger, settings);
      if (isRepeat) return { id, added: false };
      throw new ConflictError(because("truck.exists", { id })).at("id");
    }
    context.ledger.transact((): void => {
      context.ledger.trucks.put(truck);
      saveSchedule(context.ledger, settings);
    });
    return { id, added: !known, settings: settingsFor(context, settings) };
  },
});

export const truckRenew = command({
  about: "Gives a truck a new secret, even after a revocation. The old one stops working; its work stays.",
  role: "administrator",
  args: byId,
  run(context: AccessContext, { id }): NewLogin {
    requireTruck(context.ledger, id);
    return issueLogin(context, "truck", id);
  },
});

export const truckRevoke = command({
  about: "Shuts a truck out at once, and offers its uncollected work to others.",
  role: "administrator",
  args: byId,
  run(context: AccessContext, { id }): { id: string; piecesAboard: number } {
    requireTruck(context.ledger, id);
    context.access.revoke("truck", id);
    releaseWork(context.ledger, id, because("withdrawn.revoked"));
    return { id, piecesAboard: piecesIn(inState(context.ledger.parts.ofTruck(id), "aboard")) };
  },
});
