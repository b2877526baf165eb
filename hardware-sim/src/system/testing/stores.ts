import { dirname, join } from "node:path";
import { LEDGER_FILE } from "@haulbid/dispatcher/features/backup/backup-format";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import { readDatabase } from "@haulbid/shared/runtime/database";
import { TRUCK_FORMAT } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import type { LiveFleet, LiveTruck } from "../../demo/live-fleet.ts";
import { runBuilt } from "./programs.ts";

export const dataOf = (fleet: LiveFleet): string => dirname(fleet.loginPath);
export const ledgerOf = (fleet: LiveFleet): string => join(dataOf(fleet), LEDGER_FILE);
export const truckOf = (fleet: LiveFleet, id: string): LiveTruck => fleet.trucks.get(id) as LiveTruck;
export const databaseOf = (fleet: LiveFleet, id: string): string => join(truckOf(fleet, id).folder, "agent.db");

/** The first column of a query, read from the file itself. */
export function inLedger(fleet: LiveFleet, query: string): unknown[] {
  return readDatabase(ledgerOf(fleet), LEDGER_FORMAT, (ledger): unknown[] => ledger.prepare(query).pluck().all());
}

export function onTruck(fleet: LiveFleet, id: string, query: string): unknown[] {
  return readDatabase(databaseOf(fleet, id), TRUCK_FORMAT, (store): unknown[] => store.prepare(query).pluck().all());
}

export async function haulbid(...args: string[]): Promise<{ code: number | null; output: string }> {
  const { exitCode, output } = runBuilt("haulbid", ...args);
  return { code: await exitCode, output: output() };
}
