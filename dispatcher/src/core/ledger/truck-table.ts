import type { Condition, Truck } from "@haulbid/shared/model/truck";
import type { statementCache } from "@haulbid/shared/runtime/database";
import type { Software, TruckFigures, TruckRecord } from "./records.ts";

type SoftwareRow = { version: string | null; abilities: string | null };
type Row = Omit<TruckRecord, "truck" | "software"> & SoftwareRow & { body: string };

const COLUMNS = `body, version, abilities, km, empty_km AS emptyKm, cost, revenue,
  wages, shift_cost AS shiftCost, late_cost AS lateCost, duty_seconds AS dutySeconds,
  condition, condition_since AS conditionSince, condition_note AS conditionNote`;

function softwareIn({ version, abilities }: SoftwareRow): Software | undefined {
  return version === null ? undefined : { version, abilities: JSON.parse(abilities ?? "[]") };
}

function recordOf({ body, version, abilities, ...figures }: Row): TruckRecord {
  return { truck: JSON.parse(body), software: softwareIn({ version, abilities }), ...figures };
}

/** The fleet's trucks, with running figures so that totals do not grow dearer with history. */
export class TruckTable {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  get(id: string): TruckRecord | undefined {
    const row = this.sql<Row>(`SELECT ${COLUMNS} FROM trucks WHERE id = ?`).get(id);
    return row && recordOf(row);
  }

  all(): TruckRecord[] {
    return this.sql<Row>(`SELECT ${COLUMNS} FROM trucks ORDER BY rowid`).all().map(recordOf);
  }

  count(): number {
    return this.sql<number>("SELECT count(*) FROM trucks").pluck().get() as number;
  }

  put(truck: Truck): void {
    this.sql(
      "INSERT INTO trucks (id, body) VALUES (?, ?) ON CONFLICT DO UPDATE SET body = excluded.body WHERE body != excluded.body",
    ).run(truck.id, JSON.stringify(truck));
  }

  /** The unit, named by its database, that holds the truck's route. */
  unitOf(id: string): string | undefined {
    return this.sql<string | null>("SELECT unit FROM trucks WHERE id = ?").pluck().get(id) ?? undefined;
  }

  setUnit(id: string, unit: string): void {
    this.sql("UPDATE trucks SET unit = ? WHERE id = ?").run(unit, id);
  }

  /** When a truck that waits, or was waiting when last heard from, should set off. */
  setsOffAt(id: string): number | undefined {
    return this.sql<number | null>("SELECT sets_off_at FROM trucks WHERE id = ?").pluck().get(id) ?? undefined;
  }

  noteSetsOffAt(id: string, time: number | undefined): void {
    this.sql("UPDATE trucks SET sets_off_at = ? WHERE id = ?").run(time ?? null, id);
  }

  softwareOf(id: string): Software | undefined {
    const row = this.sql<SoftwareRow>("SELECT version, abilities FROM trucks WHERE id = ?").get(id);
    return row && softwareIn(row);
  }

  setSoftware(id: string, { version, abilities }: Software): void {
    this.sql("UPDATE trucks SET version = ?, abilities = ? WHERE id = ?").run(version, JSON.stringify(abilities), id);
  }

  setCondition(id: string, condition: Condition, time: number, note: string | undefined): void {
    this.sql(
      `UPDATE trucks SET condition = @condition, condition_since = @time, condition_note = @note
       WHERE id = @id AND condition != @condition`,
    ).run({ id, condition, time, note: note ?? null });
  }

  /** `cost` is the whole, with its parts in it. */
  addFigures(id: string, added: Partial<TruckFigures>): void {
    const {
      km = 0,
      emptyKm = 0,
      cost = 0,
      revenue = 0,
      wages = 0,
      shiftCost = 0,
      lateCost = 0,
      dutySeconds = 0,
    } = added;
    this.sql(
      `UPDATE trucks SET km = km + ?, empty_km = empty_km + ?, cost = cost + ?, revenue = revenue + ?, wages = wages + ?,
       shift_cost = shift_cost + ?, late_cost = late_cost + ?, duty_seconds = duty_seconds + ? WHERE id = ?`,
    ).run(km, emptyKm, cost, revenue, wages, shiftCost, lateCost, dutySeconds, id);
  }

  totals(): TruckFigures {
    return this.sql<TruckFigures>(
      `SELECT total(km) AS km, total(empty_km) AS emptyKm, total(cost) AS cost, total(revenue) AS revenue, total(wages) AS wages,
       total(shift_cost) AS shiftCost, total(late_cost) AS lateCost, total(duty_seconds) AS dutySeconds FROM trucks`,
    ).get() as TruckFigures;
  }
}
