import { localZoneName } from "@haulbid/shared/model/zone";
import type { Fix } from "../sensors/readings.ts";
import { type Finding, ok, warning } from "./finding.ts";

const CLOSE_ENOUGH_SECONDS = 60;

/** Compares the system's clock with a fix that came when that clock read `systemTime`. */
export function checkClock(fix: Fix | undefined, systemTime: number, timeZone?: string): Finding {
  const text = (time: number): string => `${new Date(time * 1000).toISOString().slice(0, 19).replace("T", " ")} UTC`;
  const zone = `Shifts count in the time zone ${timeZone ?? localZoneName()}.`;
  const reads = `The system clock reads ${text(systemTime)}`;
  if (!fix) return warning("clock", `${reads}, and there is no fix to check it by. Mend the GPS first.`);
  if (Math.abs(fix.time - systemTime) <= CLOSE_ENOUGH_SECONDS) return ok("clock", `${reads}, as the GPS does. ${zone}`);
  const effect = "The agent goes by the dispatcher or the GPS, but its log does not.";
  return warning("clock", `${reads}, and the GPS ${text(fix.time)}. ${effect} Run \`sudo timedatectl set-ntp true\`.`);
}
