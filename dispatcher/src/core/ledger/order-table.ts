import type { Details } from "@haulbid/shared/model/details";
import type { Order } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { statementCache } from "@haulbid/shared/runtime/database";
import { decodeEvent, encodeEvent, type StoredEvent } from "./event-codec.ts";
import type { OrderEvent, OrderRecord, OrderState, TruckBid } from "./records.ts";

type Row = Omit<OrderRecord, "order" | "details" | "why" | "cancelled" | "returnTo"> & {
  body: string;
  details: string | null;
  why: string | null;
  cancelled: number;
  returnTo: string | null;
};
type EventRow = { seq: number; order: string; body: StoredEvent };
export type NewOrder = Pick<OrderRecord, "order" | "revenue"> & { details?: Details };
/** An order's counts, which are read without the cost of its terms. */
export interface Standing extends Pick<OrderRecord, "again" | "waiting" | "revenue"> {
  cancelled: number;
  /** How often a trade has left it out. */
  displaced: number;
}
export type NumberedEvent = { seq: number; order: string; event: OrderEvent };

const COLUMNS =
  "seq, body, details, revenue, state, waiting, reason, why, received_at AS receivedAt, cancelled, again, return_to AS returnTo, revision";
const MAX_CACHED_ORDERS = 20_000;

/** Field by field, which is several times as fast as spreading the row. */
function recordOf(row: Row): OrderRecord {
  return {
    seq: row.seq,
    order: JSON.parse(row.body),
    details: row.details ? JSON.parse(row.details) : {},
    revenue: row.revenue,
    state: row.state,
    waiting: row.waiting,
    reason: row.reason,
    why: row.reason !== null && row.why ? JSON.parse(row.why) : undefined,
    receivedAt: row.receivedAt,
    cancelled: row.cancelled === 1,
    again: row.again,
    returnTo: row.returnTo ? JSON.parse(row.returnTo) : undefined,
    revision: row.revision,
  };
}

const numbered = ({ seq, order, body }: EventRow): NumberedEvent => ({ seq, order, event: decodeEvent(body) });

/** Orders and what happened to each. A hand-over is a row too, with a `root`, and with no state that lists would show. */
export class OrderTable {
  /** An order's terms seldom change, and trading reads them all the time. */
  private readonly cachedTerms = new Map<string, Order>();

  constructor(
    private readonly sql: ReturnType<typeof statementCache>,
    private readonly inTransaction: () => boolean,
  ) {}

  get(id: string): OrderRecord | undefined {
    const row = this.sql<Row>(`SELECT ${COLUMNS} FROM orders WHERE id = ?`).get(id);
    return row && recordOf(row);
  }

  terms(id: string): Order | undefined {
    let order = this.cachedTerms.get(id);
    if (!order) {
      order = this.get(id)?.order;
      if (this.cachedTerms.size >= MAX_CACHED_ORDERS) this.cachedTerms.clear();
      // What a transaction has written may yet be undone.
      if (order && !this.inTransaction()) this.cachedTerms.set(id, order);
    }
    return order;
  }

  /** The terms that it was added with. */
  firstTerms(id: string): Order {
    return JSON.parse(
      this.sql<string>("SELECT coalesce(first_body, body) FROM orders WHERE id = ?").pluck().get(id) as string,
    );
  }

  /** The details and the revenue that it was added with. */
  firstEntry({ order, details, revenue }: OrderRecord): Pick<OrderRecord, "details" | "revenue"> {
    const stored = this.sql<string | null>("SELECT first_entry FROM orders WHERE id = ?").pluck().get(order.id);
    return stored ? JSON.parse(stored) : { details, revenue };
  }

  /** Undefined for an order that has none. */
  details(id: string): Details | undefined {
    const stored = this.sql<string | null>("SELECT details FROM orders WHERE id = ?").pluck().get(id);
    return stored ? JSON.parse(stored) : undefined;
  }

  handOvers(root: string): OrderRecord[] {
    return this.sql<Row>(`SELECT ${COLUMNS} FROM orders WHERE root = ?`).all(root).map(recordOf);
  }

  /** Newest first, from just before the order numbered `beforeSeq`. `search` is text in the id or the customer, in any case. */
  list(states: readonly OrderState[], limit: number, beforeSeq = Number.MAX_SAFE_INTEGER, search = ""): OrderRecord[] {
    const newest = this.sql<Row>(
      `SELECT ${COLUMNS} FROM orders WHERE state = @state AND seq < @beforeSeq
       AND (@search = '' OR instr(folded(id), @search) OR instr(folded(coalesce(details ->> 'customer', '')), @search))
       ORDER BY seq DESC LIMIT @limit`,
    );
    const rows = [...new Set(states)].flatMap((state): Row[] =>
      newest.all({ state, beforeSeq, limit, search: search.toLowerCase() }),
    );
    return rows
      .sort((a, b): number => b.seq - a.seq)
      .slice(0, limit)
      .map(recordOf);
  }

  newestIds(states: OrderState[], limit = -1): string[] {
    return this.sql<string>(
      "SELECT id FROM orders WHERE state IN (SELECT value FROM json_each(?)) ORDER BY seq DESC LIMIT ?",
    )
      .pluck()
      .all(JSON.stringify(states), limit);
  }

  openIds(): string[] {
    return this.sql<string>("SELECT id FROM orders WHERE state IN ('open', 'hand-over') AND waiting > 0 ORDER BY seq")
      .pluck()
      .all();
  }

  /** The orders and hand-overs that no truck can take: how many, and the first few, hand-overs first. */
  held(limit: number): { records: OrderRecord[]; count: number } {
    const which = "FROM orders WHERE state IN ('open', 'hand-over') AND waiting > 0 AND reason IS NOT NULL";
    const rows = this.sql<Row>(`SELECT ${COLUMNS} ${which} ORDER BY root IS NULL, seq DESC LIMIT ?`).all(limit);
    return { records: rows.map(recordOf), count: this.sql<number>(`SELECT count(*) ${which}`).pluck().get() as number };
  }

  count(state: OrderState): number {
    return this.sql<number>("SELECT count FROM order_counts WHERE state = ?").pluck().get(state) as number;
  }

  events(id: string): OrderEvent[] {
    const bodies = this.sql<StoredEvent>("SELECT body FROM order_events WHERE order_id = ? ORDER BY seq")
      .pluck()
      .all(id);
    return bodies.map(decodeEvent);
  }

  /** Of all orders, newest first, back to just after the event numbered `afterSeq`. */
  latestEvents(limit: number, afterSeq: number): NumberedEvent[] {
    return this.sql<EventRow>(
      `SELECT seq, order_id AS "order", body FROM order_events WHERE seq > ? ORDER BY seq DESC LIMIT ?`,
    )
      .all(afterSeq, limit)
      .map(numbered);
  }

  /** Of all orders, oldest first. */
  eventsAfter(seq: number, limit: number): NumberedEvent[] {
    return this.sql<EventRow>(
      `SELECT seq, order_id AS "order", body FROM order_events WHERE seq > ? ORDER BY seq LIMIT ?`,
    )
      .all(seq, limit)
      .map(numbered);
  }

  latestEventSeq(): number {
    return this.sql<number | null>("SELECT max(seq) FROM order_events").pluck().get() ?? 0;
  }

  /** The order of each event after the one numbered `seq`, oldest first. */
  touchedAfter(seq: number): { id: string; seq: number }[] {
    return this.sql<{ id: string; seq: number }>(
      "SELECT order_id AS id, seq FROM order_events WHERE seq > ? ORDER BY seq",
    ).all(seq);
  }

  insert({ order, details = {}, revenue }: NewOrder, time: number): void {
    const storedDetails = Object.keys(details).length > 0 ? JSON.stringify(details) : null;
    this.sql(
      "INSERT INTO orders (id, body, details, revenue, state, waiting, received_at) VALUES (?, ?, ?, ?, 'open', ?, ?)",
    ).run(order.id, JSON.stringify(order), storedDetails, revenue, order.pieces, time);
  }

  /** Opens a hand-over, or opens it again on new terms. */
  putHandOver(terms: Order, time: number): void {
    this.cachedTerms.delete(terms.id);
    this.sql(
      `INSERT INTO orders (id, body, revenue, state, waiting, received_at, root) VALUES (?, ?, 0, 'hand-over', 0, ?, ?)
       ON CONFLICT DO UPDATE SET body = excluded.body, cancelled = 0`,
    ).run(terms.id, JSON.stringify(terms), time, terms.follows?.order);
  }

  amend(terms: Order): void {
    this.cachedTerms.delete(terms.id);
    this.sql("UPDATE orders SET first_body = coalesce(first_body, body), body = ? WHERE id = ?").run(
      JSON.stringify(terms),
      terms.id,
    );
  }

  revise(before: OrderRecord, { order, details = {}, revenue }: NewOrder): void {
    this.amend(order);
    this.sql(
      "UPDATE orders SET first_entry = coalesce(first_entry, ?), details = ?, revenue = ?, revision = revision + 1 WHERE id = ?",
    ).run(
      JSON.stringify({ details: before.details, revenue: before.revenue }),
      JSON.stringify(details),
      revenue,
      order.id,
    );
  }

  /** Takes a customer's order out of the ledger, with its hand-overs, parts and events. */
  remove(root: string): void {
    for (const id of [root, ...this.sql<string>("SELECT id FROM orders WHERE root = ?").pluck().all(root)]) {
      this.cachedTerms.delete(id);
      this.sql("DELETE FROM parts WHERE order_id = ?").run(id);
      this.sql("DELETE FROM orders WHERE id = ?").run(id);
    }
    this.sql("DELETE FROM order_events WHERE order_id = ?").run(root);
  }

  pickUpAgain(id: string, pieces: number): void {
    this.sql("UPDATE orders SET again = again + ? WHERE id = ?").run(pieces, id);
  }

  addEvent(id: string, event: OrderEvent): void {
    if (event.kind === "held") this.sql("DELETE FROM order_events WHERE order_id = ? AND kind = 'held'").run(id);
    this.sql("INSERT INTO order_events (order_id, kind, body) VALUES (?, ?, ?)").run(
      id,
      event.kind,
      encodeEvent(event),
    );
  }

  setReason(id: string, why: Reason): void {
    this.sql("UPDATE orders SET reason = ?, why = ? WHERE id = ?").run(textOf(why), JSON.stringify(why), id);
  }

  clearReason(id: string): void {
    this.sql("UPDATE orders SET reason = NULL WHERE id = ?").run(id);
  }

  isHeld(id: string): boolean {
    return this.sql("SELECT 1 FROM orders WHERE id = ? AND reason IS NOT NULL").get(id) !== undefined;
  }

  /** Changes the bids of the order's `held` event, which keeps its number and its time. Returns whether there is one. */
  replaceHeldBids(id: string, bids: TruckBid[]): boolean {
    const row = this.sql<EventRow>("SELECT seq, body FROM order_events WHERE order_id = ? AND kind = 'held'").get(id);
    if (!row) return false;
    const body = encodeEvent({ kind: "held", time: decodeEvent(row.body).time, bids });
    this.sql("UPDATE order_events SET body = ? WHERE seq = ?").run(body, row.seq);
    return true;
  }

  countDisplacement(id: string): void {
    this.sql("UPDATE orders SET displaced = displaced + 1 WHERE id = ?").run(id);
  }

  standing(id: string): Standing {
    return this.sql("SELECT cancelled, again, waiting, revenue, displaced FROM orders WHERE id = ?").get(
      id,
    ) as Standing;
  }

  markCancelled(id: string, returnTo?: Place): void {
    this.sql("UPDATE orders SET cancelled = 1, return_to = ? WHERE id = ?").run(
      returnTo ? JSON.stringify(returnTo) : null,
      id,
    );
  }

  reopen(id: string): void {
    this.sql("UPDATE orders SET cancelled = 0, return_to = NULL WHERE id = ?").run(id);
  }

  setState(id: string, state: OrderState | "hand-over", waiting: number): void {
    this.sql("UPDATE orders SET state = ?, reason = iif(waiting = ?, reason, NULL), waiting = ? WHERE id = ?").run(
      state,
      waiting,
      waiting,
      id,
    );
  }
}
