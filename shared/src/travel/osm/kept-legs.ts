import { rmSync } from "node:fs";
import { openDatabase, type StoredFormat, statementCache } from "../../runtime/database.ts";
import type { Leg } from "../travel.ts";

const FORMAT: StoredFormat = {
  name: "store of legs",
  applicationId: 0x68624c67,
  migrations: [
    `CREATE TABLE kept_places (place TEXT NOT NULL, first_seen REAL NOT NULL);
     CREATE TABLE kept_legs (leg TEXT NOT NULL UNIQUE, km REAL NOT NULL, seconds REAL NOT NULL);`,
  ],
};
/** Past these, the oldest go. The legs then take about 30 MB. */
const MOST = { kept_places: 20_000, kept_legs: 200_000 };
/** A place that comes up again after this long is a regular customer's. */
const REGULAR_AFTER_SECONDS = 6 * 3600;
/** Seldom, to spare the card. */
const WRITE_EVERY_MS = 300_000;

function openAnew(path: string): ReturnType<typeof openDatabase> {
  try {
    return openDatabase(path, FORMAT);
  } catch {
    for (const ending of ["", "-wal", "-shm"]) rmSync(path + ending, { force: true });
    return openDatabase(path, FORMAT);
  }
}

/** The legs between regular customers, in a file that outlives a restart. All of it can be looked up again, so no failure of the file is passed on. */
export class KeptLegs {
  private store?: { sql: ReturnType<typeof statementCache>; close(): void };
  private readonly firstSeen = new Map<string, number>();
  private readonly newPlaces: string[] = [];
  private readonly newLegs = new Map<string, Leg>();
  private timer?: NodeJS.Timeout;

  constructor(
    path: string,
    private readonly now: () => number = (): number => Date.now() / 1000,
  ) {
    this.attempt((): void => {
      const { database, close } = openAnew(path);
      this.store = { sql: statementCache(database), close };
      const rows = this.store.sql<[string, number]>("SELECT place, first_seen FROM kept_places ORDER BY rowid");
      for (const [place, seen] of rows.raw().all()) this.firstSeen.set(place, seen);
    });
  }

  /** Notes that the place has come up. */
  isRegular(place: string): boolean {
    const seen = this.firstSeen.get(place);
    if (seen !== undefined) return this.now() > seen + REGULAR_AFTER_SECONDS;
    if (this.firstSeen.size >= MOST.kept_places) this.firstSeen.delete(this.firstSeen.keys().next().value as string);
    this.firstSeen.set(place, this.now());
    this.newPlaces.push(place);
    this.writeLater();
    return false;
  }

  get(key: string): Leg | undefined {
    return this.attempt(() => this.store?.sql<Leg>("SELECT km, seconds FROM kept_legs WHERE leg = ?").get(key));
  }

  keep(key: string, leg: Leg): void {
    this.newLegs.set(key, leg);
    this.writeLater();
  }

  close(): void {
    if (this.timer) this.write();
    this.store?.close();
    this.store = undefined;
  }

  private writeLater(): void {
    this.timer ??= setTimeout((): void => this.write(), WRITE_EVERY_MS).unref();
  }

  private write(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const [places, legs] = [this.newPlaces.splice(0), [...this.newLegs]];
    this.newLegs.clear();
    this.attempt((): void => {
      const { sql } = this.store ?? {};
      if (!sql) return;
      sql("BEGIN").run();
      for (const place of places)
        sql("INSERT INTO kept_places VALUES (?, ?)").run(place, this.firstSeen.get(place) ?? 0);
      for (const [key, { km, seconds }] of legs)
        sql("INSERT OR IGNORE INTO kept_legs VALUES (?, ?, ?)").run(key, km, seconds);
      for (const [table, most] of Object.entries(MOST)) {
        sql(`DELETE FROM ${table} WHERE rowid <= (SELECT max(rowid) FROM ${table}) - ?`).run(most);
      }
      sql("COMMIT").run();
    });
  }

  private attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch {
      this.store?.close();
      this.store = undefined;
      return undefined;
    }
  }
}
