import type { Place } from "@haulbid/shared/model/place";
import type { Condition, Truck } from "@haulbid/shared/model/truck";
import type { Position } from "@haulbid/shared/protocol/status";
import type { statementCache } from "@haulbid/shared/runtime/database";
import type { Software, TruckFigures, TruckRecord } from "./records.ts";

/** Where a truck was, as it last told. */
export interface Sighting {
  time: number;
  fix?: Position["fix"];
  /** Where it stood, or could next change course. */
  place?: Place;
}

export interface FleetRecord extends TruckRecord {
  /** How many trucks joined the fleet before it. */
  seq: number;
  retiredAt: number | null;
  /** The fields of its settings that the office has changed, and its unit has not taken over. */
  pending: string[];
}

type SoftwareRow = { version: string | null; abilities: string | null };
type Row = Omit<FleetRecord, "truck" | "software" | "pending"> & SoftwareRow & { body: string; pending: string | null };

const COLUMNS = `body, version, abilities, rowid - 1 AS seq, retired_at AS retiredAt, pending,
  km, empty_km AS emptyKm, cost, revenue,
  wages, shift_cost AS shiftCost, late_cost AS lateCost, duty_seconds AS dutySeconds,
  condition, condition_since AS conditionSince, condition_note AS conditionNote`;

function softwareIn({ version, abilities }: SoftwareRow): Software | undefined {
  return version === null ? undefined : { version, abilities: JSON.parse(abilities ?? "[]") };
}

function recordOf({ body, version, abilities, pending, ...figures }: Row): FleetRecord {
  const software = softwareIn({ version, abilities });
  return { truck: JSON.parse(body), software, pending: pending ? JSON.parse(pending) : [], ...figures };
}

/** The fleet's trucks, with running figures so that totals do not grow dearer with history. */
export class TruckTable {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  /** Finds a retired truck too. */
  get(id: string): FleetRecord | undefined {
    const row = this.sql<Row>(`SELECT ${COLUMNS} FROM trucks WHERE id = ?`).get(id);
    return row && recordOf(row);
  }

  /** Those in the fleet, or else the retired ones. */
  all({ retired = false } = {}): FleetRecord[] {
    return this.sql<Row>(`SELECT ${COLUMNS} FROM trucks WHERE (retired_at IS NOT NULL) = ? ORDER BY rowid`)
      .all(Number(retired))
      .map(recordOf);
  }

  count(): number {
    return this.sql<number>("SELECT count(*) FROM trucks WHERE retired_at IS NULL").pluck().get() as number;
  }

  put(truck: Truck): void {
    this.sql(
      "INSERT INTO trucks (id, body) VALUES (?, ?) ON CONFLICT DO UPDATE SET body = excluded.body WHERE body != excluded.body",
    ).run(truck.id, JSON.stringify(truck));
  }

  retire(id: string, time: number): void {
    this.sql(
      `UPDATE trucks SET retired_at = ?, version = NULL, abilities = NULL, last_seen = NULL, sets_off_at = NULL,
       condition = 'working', condition_since = NULL, condition_note = NULL WHERE id = ?`,
    ).run(time, id);
  }

  /** The first unit to greet is then the truck. */
  reinstate(id: string): void {
    this.sql("UPDATE trucks SET retired_at = NULL, unit = NULL WHERE id = ?").run(id);
  }

  setPending(id: string, fields: string[]): void {
    const pending = fields.length > 0 ? JSON.stringify(fields) : null;
    this.sql("UPDATE trucks SET pending = @pending WHERE id = @id AND pending IS NOT @pending").run({ id, pending });
  }

  lastSeen(id: string): Sighting | undefined {
    const stored = this.sql<string | null>("SELECT last_seen FROM trucks WHERE id = ?").pluck().get(id);
    return stored ? JSON.parse(stored) : undefined;
  }

  noteSeen(id: string, sighting: Sighting): void {
    this.sql("UPDATE trucks SET last_seen = ? WHERE id = ?").run(JSON.stringify(sighting), id);
  }

  /** The parts that it has put down for another truck, of orders that are not finished. */
  partsLeftBy(id: string): string[] {
    return this.sql<string>(
      `SELECT parts.id FROM parts JOIN orders handed ON handed.id = parts.hand_over JOIN orders root ON root.id = handed.root
       WHERE parts.truck = ? AND parts.state = 'left' AND root.state NOT IN ('delivered', 'cancelled')`,
    )
      .pluck()
      .all(id);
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
