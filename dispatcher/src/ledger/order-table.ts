import type { Order } from "@haulbid/shared/model/order";
import type { statementCache } from "@haulbid/shared/runtime/database";
import { decodeEvent, encodeEvent } from "./event-codec.ts";
import type { OrderEvent, OrderRecord, OrderState } from "./records.ts";

type Row = Omit<OrderRecord, "order"> & { body: string };
type NumberedEvent = { seq: number; order: string; event: OrderEvent };

const COLUMNS = "seq, body, revenue, state, waiting, reason, received_at AS receivedAt";
const MAX_CACHED_ORDERS = 20_000;

const recordOf = ({ body, ...row }: Row): OrderRecord => ({ ...row, order: JSON.parse(body) });

/** Orders and what happened to each. */
export class OrderTable {
  /** An order's terms never change, and trading reads them all the time. */
  private readonly cachedTerms = new Map<string, Order>();

  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  get(id: string): OrderRecord | undefined {
    const row = this.sql<Row>(`SELECT ${COLUMNS} FROM orders WHERE id = ?`).get(id);
    return row && recordOf(row);
  }

  terms(id: string): Order | undefined {
    let order = this.cachedTerms.get(id);
    if (!order) {
      order = this.get(id)?.order;
      if (this.cachedTerms.size >= MAX_CACHED_ORDERS) this.cachedTerms.clear();
      if (order) this.cachedTerms.set(id, order);
    }
    return order;
  }

  /** Newest first, from just before the order numbered `beforeSeq`. */
  list(states: readonly OrderState[], limit: number, beforeSeq = Number.MAX_SAFE_INTEGER): OrderRecord[] {
    const newest = this.sql<Row>(`SELECT ${COLUMNS} FROM orders WHERE state = ? AND seq < ? ORDER BY seq DESC LIMIT ?`);
    const rows = [...new Set(states)].flatMap((state): Row[] => newest.all(state, beforeSeq, limit));
    return rows
      .sort((a, b): number => b.seq - a.seq)
      .slice(0, limit)
      .map(recordOf);
  }

  openIds(): string[] {
    return this.sql<string>("SELECT id FROM orders WHERE state = 'open' ORDER BY seq").pluck().all();
  }

  count(state: OrderState): number {
    return this.sql<number>("SELECT count(*) FROM orders WHERE state = ?").pluck().get(state) as number;
  }

  events(id: string): OrderEvent[] {
    const bodies = this.sql<string>("SELECT body FROM order_events WHERE order_id = ? ORDER BY seq").pluck().all(id);
    return bodies.map(decodeEvent);
  }

  /** Of all orders, newest first, back to just after the event numbered `afterSeq`. */
  latestEvents(limit: number, afterSeq: number): NumberedEvent[] {
    return this.sql<{ seq: number; order: string; body: string }>(
      `SELECT seq, order_id AS "order", body FROM order_events WHERE seq > ? ORDER BY seq DESC LIMIT ?`,
    )
      .all(afterSeq, limit)
      .map(({ seq, order, body }): NumberedEvent => ({ seq, order, event: decodeEvent(body) }));
  }

  insert(order: Order, revenue: number, time: number): void {
    this.sql("INSERT INTO orders (id, body, revenue, state, waiting, received_at) VALUES (?, ?, ?, 'open', ?, ?)").run(
      order.id,
      JSON.stringify(order),
      revenue,
      order.pieces,
      time,
    );
  }

  addEvent(id: string, event: OrderEvent): void {
    if (event.kind === "held") this.sql("DELETE FROM order_events WHERE order_id = ? AND kind = 'held'").run(id);
    this.sql("INSERT INTO order_events (order_id, kind, body) VALUES (?, ?, ?)").run(
      id,
      event.kind,
      encodeEvent(event),
    );
  }

  setReason(id: string, reason: string): void {
    this.sql("UPDATE orders SET reason = ? WHERE id = ?").run(reason, id);
  }

  isCancelled(id: string): boolean {
    return this.sql<number>("SELECT cancelled FROM orders WHERE id = ?").pluck().get(id) === 1;
  }

  markCancelled(id: string): void {
    this.sql("UPDATE orders SET cancelled = 1 WHERE id = ?").run(id);
  }

  setState(id: string, state: OrderState, waiting: number): void {
    this.sql("UPDATE orders SET state = ?, reason = iif(waiting = ?, reason, NULL), waiting = ? WHERE id = ?").run(
      state,
      waiting,
      waiting,
      id,
    );
  }
}
