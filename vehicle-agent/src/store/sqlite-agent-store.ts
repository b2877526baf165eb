import { UserError } from "@haulbid/shared/input/errors";
import type { Details } from "@haulbid/shared/model/details";
import type { Order, Stop } from "@haulbid/shared/model/order";
import type { Report } from "@haulbid/shared/protocol/mail";
import { explaining, inspect, openDatabase, type StoredFormat, statementCache } from "@haulbid/shared/runtime/database";
import { MAIL_TABLES, SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import { fromWire, ordersOf, type RouteStop } from "../route-stop.ts";
import { type AgentState, type AgentStore, NEW_STATE, type PastJob } from "./agent-store.ts";
import { PictureStore } from "./picture-store.ts";

/** Pictures would otherwise fill SQLite's own 16 MB. */
const CACHE_KIB = 512;

export const TRUCK_FORMAT: StoredFormat = {
  name: "haulbid truck database",
  applicationId: 0x48425452,
  checkOnOpening: true,
  migrations: [
    `${MAIL_TABLES}
    CREATE TABLE journey (truck TEXT PRIMARY KEY, state TEXT NOT NULL) STRICT;
    CREATE TABLE orders (id TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;
    CREATE TABLE stops (
      position INTEGER PRIMARY KEY,
      part TEXT NOT NULL,
      order_id TEXT NOT NULL REFERENCES orders,
      action TEXT NOT NULL,
      pieces INTEGER NOT NULL
    ) STRICT;
    CREATE VIEW cargo AS
      SELECT part, order_id, pieces FROM stops
      WHERE part NOT IN (SELECT part FROM stops WHERE action = 'pickup');`,
    `CREATE TABLE details (order_id TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;
    CREATE TABLE pictures (
      seq INTEGER PRIMARY KEY AUTOINCREMENT,
      id TEXT NOT NULL,
      kind TEXT NOT NULL,
      time REAL NOT NULL,
      parts TEXT NOT NULL,
      file BLOB NOT NULL
    ) STRICT;
    CREATE TABLE past_jobs (position INTEGER PRIMARY KEY, body TEXT NOT NULL) STRICT;`,
  ],
};

/** The check reads every page, so it waits until the cache is small. */
function openWithSmallCache(path: string): ReturnType<typeof openDatabase> {
  const { database, close } = openDatabase(path, { ...TRUCK_FORMAT, checkOnOpening: false });
  try {
    explaining(database, (): void => inspect(database.exec(`PRAGMA cache_size = -${CACHE_KIB}`), TRUCK_FORMAT))();
    return { database, close };
  } catch (error) {
    close();
    throw error;
  }
}

export class SqliteAgentStore implements AgentStore {
  readonly mail: SqliteMailStore<Report>;
  readonly pictures: PictureStore;
  readonly close: () => void;
  private readonly sql: ReturnType<typeof statementCache>;

  constructor(
    path: string,
    private readonly truckId: string,
  ) {
    const { database, close } = openWithSmallCache(path);
    this.close = close;
    this.sql = statementCache(database);
    this.pictures = new PictureStore(this.sql);
    this.mail = new SqliteMailStore(database);
    const owner = this.sql<string>("SELECT truck FROM journey").pluck().get();
    if (owner !== undefined && owner !== truckId) {
      close();
      throw new UserError(`${path} holds the route of truck "${owner}". Give "${truckId}" a database of its own.`);
    }
  }

  load(): AgentState {
    const journey = this.sql<string>("SELECT state FROM journey").pluck().get();
    const orders = this.sql<string>("SELECT body FROM orders").pluck().all();
    const rows = this.sql<Stop>(`SELECT part, order_id AS "order", action, pieces FROM stops ORDER BY position`).all();
    const stops = fromWire(
      rows,
      orders.map((body): Order => JSON.parse(body)),
    ) as RouteStop[];
    const past = this.pastRows().map(({ body }): PastJob => JSON.parse(body));
    return { ...NEW_STATE, ...JSON.parse(journey ?? "{}"), stops, past };
  }

  save({ stops, past, ...journey }: AgentState): void {
    this.savePast(past);
    this.sql("INSERT OR REPLACE INTO journey VALUES (?, ?)").run(this.truckId, JSON.stringify(journey));
    this.sql("DELETE FROM stops").run();
    for (const order of ordersOf(stops)) {
      this.sql(
        "INSERT INTO orders VALUES (?, ?) ON CONFLICT DO UPDATE SET body = excluded.body WHERE body != excluded.body",
      ).run(order.id, JSON.stringify(order));
    }
    stops.forEach(({ part, order, action, pieces }, position): void => {
      this.sql("INSERT INTO stops VALUES (?, ?, ?, ?, ?)").run(position, part, order.id, action, pieces);
    });
    this.sql("DELETE FROM orders WHERE id NOT IN (SELECT order_id FROM stops)").run();
  }

  loadDetails(): Map<string, Details> {
    const rows = this.sql<{ id: string; body: string }>("SELECT order_id AS id, body FROM details").all();
    return new Map(rows.map(({ id, body }): [string, Details] => [id, JSON.parse(body)]));
  }

  saveDetails(order: string, details: Details | undefined): void {
    if (details) this.sql("INSERT OR REPLACE INTO details VALUES (?, ?)").run(order, JSON.stringify(details));
    else this.sql("DELETE FROM details WHERE order_id = ?").run(order);
  }

  private pastRows(): { position: number; body: string }[] {
    return this.sql<{ position: number; body: string }>("SELECT * FROM past_jobs ORDER BY position").all();
  }

  /** Only rows that differ are written, to spare the card. */
  private savePast(past: PastJob[]): void {
    const bodies = past.map((job): string => JSON.stringify(job));
    let kept = 0;
    for (const { position, body } of this.pastRows()) {
      if (body === bodies[kept]) kept++;
      else this.sql("DELETE FROM past_jobs WHERE position = ?").run(position);
    }
    for (const body of bodies.slice(kept)) this.sql("INSERT INTO past_jobs VALUES (NULL, ?)").run(body);
  }
}
