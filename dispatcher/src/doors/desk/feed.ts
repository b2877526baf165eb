import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { AccessContext } from "../../features/access/access.ts";
import { orderView } from "../../features/orders/order-views.ts";
import { truckView } from "../../features/trucks/truck-views.ts";
import { ChangeLog, type ChangePage } from "./change-log.ts";
import { type Move, moveOf, type OrderRow, orderRow, type TruckRow, truckRow } from "./rows.ts";

export type Change =
  | { order: OrderRow }
  | { truck: TruckRow }
  | { move: Move }
  | { closures: ClosedRoad[] }
  /** An order that finished too long ago to be listed. */
  | { gone: string }
  | { retired: string }
  | { unplaced: string };

export interface FeedPage extends Omit<ChangePage, "values"> {
  /** The fleet's clock, and how many times as fast as real time it runs. */
  now: number;
  speed: number;
  changes: Change[];
}

const FEED_LIMITS = {
  /** Auctions wait while a request is answered, so each does only so much. */
  ordersPerRequest: 1000,
  changesPerPage: 3000,
  finishedOrders: 10_000,
  /** However many pages are open, the trucks are looked over no more often. */
  restMs: 250,
};

/** A page that has just opened waits for no more than it can show. */
const FIRST_ORDERS = 100;

/** Everything that the desk lists or draws, as changes since a reader last asked. It works only when asked. */
export class Feed {
  private readonly changes = new ChangeLog();
  private readonly staleOrders: Set<string>;
  /** Oldest first, both. */
  private readonly finished = new Set<string>();
  private readonly gone = new Set<string>();
  private readonly routes = new Map<string, RouteNotice | undefined>();
  private eventSeq: number;
  private lookedAtMs = -Infinity;

  constructor(
    private readonly context: AccessContext,
    private readonly limits = FEED_LIMITS,
  ) {
    const { orders } = context.ledger;
    const active = orders.newestIds(["open", "awarded", "underway"]);
    const finished = orders.newestIds(["delivered", "cancelled"], limits.finishedOrders);
    this.staleOrders = new Set([...active, ...finished.reverse()]);
    this.eventSeq = orders.latestEventSeq();
  }

  /** A `FeedPage` as JSON. */
  read(cursor = ""): string {
    if (performance.now() >= this.lookedAtMs + this.limits.restMs) this.noteTrucks();
    this.noteOrders(Math.min(this.limits.ordersPerRequest, cursor === "" ? FIRST_ORDERS : Infinity));
    const { values, more, ...place } = this.changes.read(cursor, this.limits.changesPerPage);
    const head: Omit<FeedPage, "changes"> = {
      now: this.context.clock.now(),
      speed: this.context.pace?.speed ?? 1,
      ...place,
      more: more || this.staleOrders.size > 0,
    };
    return `${JSON.stringify(head).slice(0, -1)},"changes":[${values.join(",")}]}`;
  }

  private put(key: string, change: Change): void {
    this.changes.put(key, change);
  }

  private noteTrucks(): void {
    const { ledger, fleet, clock } = this.context;
    this.put("closures", { closures: ledger.roads.all() });
    const retired = new Set(this.routes.keys());
    for (const record of ledger.trucks.all()) {
      retired.delete(record.truck.id);
      const truck = truckView(this.context, record);
      const route = fleet.get(truck.id)?.route;
      const move = moveOf(truck);
      this.put(`truck ${truck.id}`, { truck: truckRow(truck, clock.now(), route?.version, record.seq) });
      if (move) this.put(`move ${truck.id}`, { move });
      // A new notice moves the times of its orders, which the ledger does not record.
      if (this.routes.has(truck.id) && route !== this.routes.get(truck.id)) {
        for (const { order } of ledger.parts.ofTruck(truck.id)) this.staleOrders.add(ledger.rootOf(order));
      }
      this.routes.set(truck.id, route);
    }
    for (const id of retired) {
      // In the place of its position, so that a new truck with its id does not inherit that.
      this.put(`move ${id}`, { unplaced: id });
      this.put(`truck ${id}`, { retired: id });
      this.routes.delete(id);
    }
    this.lookedAtMs = performance.now();
  }

  private noteOrders(most: number): void {
    for (const { id, seq } of this.context.ledger.orders.touchedAfter(this.eventSeq)) {
      this.staleOrders.add(id);
      this.eventSeq = seq;
    }
    let allowance = most;
    for (const id of this.staleOrders) {
      if (allowance-- === 0) break;
      this.staleOrders.delete(id);
      this.noteOrder(id);
    }
  }

  private noteOrder(id: string): void {
    const record = this.context.ledger.orders.get(id);
    // It may have been pruned since.
    if (!record) return;
    this.put(`order ${id}`, { order: orderRow(record.seq, orderView(this.context, record)) });
    this.gone.delete(id);
    if (record.state === "delivered" || record.state === "cancelled") this.finished.add(id);
    else this.finished.delete(id);
    if (this.finished.size > this.limits.finishedOrders) this.dropOldest();
  }

  private dropOldest(): void {
    const [oldest] = this.finished;
    this.finished.delete(oldest);
    this.put(`order ${oldest}`, { gone: oldest });
    this.gone.add(oldest);
    if (this.gone.size <= this.limits.finishedOrders) return;
    const [longGone] = this.gone;
    this.gone.delete(longGone);
    this.changes.forget(`order ${longGone}`);
  }
}
