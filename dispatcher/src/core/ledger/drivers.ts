import type { Ledger } from "./ledger.ts";

// A truck out of reach reports afterwards, when another driver may have it. So the ledger remembers who had it until when.

/** By a trigger, so that it holds whichever way a truck's terms change. It is temporary, as it needs the fleet's clock. */
export function rememberDrivers({ sql, clock }: Ledger): void {
  sql("SELECT 1").database.function("fleet_time", (): number => clock.now());
  sql(
    `CREATE TEMP TRIGGER IF NOT EXISTS driver_changed AFTER UPDATE OF body ON trucks
     WHEN old.body ->> 'driver' IS NOT new.body ->> 'driver' BEGIN
       INSERT INTO past_drivers VALUES (old.id, fleet_time(), old.body ->> 'driver');
     END`,
  ).run();
}

export function driverAt({ sql }: Ledger, truck: string, time: number): string | null {
  const past = sql<string | null>(
    "SELECT driver FROM past_drivers WHERE truck = ? AND until > ? ORDER BY until, rowid LIMIT 1",
  );
  const driver = past.pluck().get(truck, time);
  if (driver !== undefined) return driver;
  return sql<string | null>("SELECT body ->> 'driver' FROM trucks WHERE id = ?").pluck().get(truck) ?? null;
}
