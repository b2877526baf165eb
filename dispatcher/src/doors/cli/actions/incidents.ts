import { parsePlace } from "@haulbid/shared/input/place-text";
import type { DataFlags } from "../options.ts";
import { tell } from "./requests.ts";

export function reportBreakdown(id: string, flags: DataFlags & { note?: string; at?: string }): Promise<void> {
  const args = { id, note: flags.note, at: flags.at === undefined ? undefined : parsePlace(flags.at) };
  const done = `Truck ${id} is out of service. Its work and its cargo are offered to the others.`;
  return tell(flags, done, (operator): Promise<unknown> => operator.run("truck.breakdown", args));
}

export function reportRepair(id: string, flags: DataFlags): Promise<void> {
  return tell(
    flags,
    `Truck ${id} is back at work.`,
    (operator): Promise<unknown> => operator.run("truck.repair", { id }),
  );
}

export function reportIncident(id: string, note: string, flags: DataFlags): Promise<void> {
  return tell(
    flags,
    "Recorded as an alert.",
    (operator): Promise<unknown> => operator.run("truck.incident", { id, note }),
  );
}

export function releaseWork(id: string, flags: DataFlags): Promise<void> {
  const done = `What truck ${id} had not collected is auctioned again.`;
  return tell(flags, done, (operator): Promise<unknown> => operator.run("truck.release", { id }));
}
