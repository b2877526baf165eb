import { UserError } from "@haulbid/shared/input/errors";
import type { Details } from "@haulbid/shared/model/details";
import type { Order, Stop } from "@haulbid/shared/model/order";
import type { Report } from "@haulbid/shared/protocol/mail";
import { openDatabase, type StoredFormat, statementCache } from "@haulbid/shared/runtime/database";
import { MAIL_TABLES, SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import { fromWire, ordersOf, type RouteStop } from "../route-stop.ts";
import { type AgentState, type AgentStore, NEW_STATE } from "./agent-store.ts";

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
    "CREATE TABLE details (order_id TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;",
  ],
};

export class SqliteAgentStore implements AgentStore {
  readonly mail: SqliteMailStore<Report>;
  readonly close: () => void;
  private readonly sql: ReturnType<typeof statementCache>;

  constructor(
    path: string,
    private readonly truckId: string,
  ) {
    const { database, close } = openDatabase(path, TRUCK_FORMAT);
    this.close = close;
    this.sql = statementCache(database);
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
    return { ...NEW_STATE, ...JSON.parse(journey ?? "{}"), stops };
  }

  save({ stops, ...journey }: AgentState): void {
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
}
