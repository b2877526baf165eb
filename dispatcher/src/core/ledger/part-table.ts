import type { Place } from "@haulbid/shared/model/place";
import type { statementCache } from "@haulbid/shared/runtime/database";
import type { PartRecord, PartState } from "./records.ts";

const COLUMNS = `id, order_id AS "order", truck, pieces, state, loaded_at AS loadedAt, delivered_at AS deliveredAt,
  receiver, return_to AS returnTo, hand_over AS handOver, by_office AS byOffice, subcontract_cost AS subcontractCost`;

/** The truck is part of the key: after a trade whose verdict came too late, two trucks may load under one id. */
type PartKey = Pick<PartRecord, "id" | "truck">;
export type NewPart = Pick<PartRecord, "id" | "order" | "truck" | "pieces">;

/** Who holds which pieces. */
export class PartTable {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  get(id: string, truck: string): PartRecord | undefined {
    return this.sql<PartRecord>(`SELECT ${COLUMNS} FROM parts WHERE id = ? AND truck = ?`).get(id, truck);
  }

  ofOrder(order: string): PartRecord[] {
    return this.sql<PartRecord>(`SELECT ${COLUMNS} FROM parts WHERE order_id = ? ORDER BY rowid`).all(order);
  }

  /** The parts that a truck has yet to deliver. */
  ofTruck(truck: string): PartRecord[] {
    return this.sql<PartRecord>(`SELECT ${COLUMNS} FROM parts WHERE truck = ? AND state IN ('awarded', 'aboard')`).all(
      truck,
    );
  }

  /** As bare pairs, since each job of a long round reads them all. */
  cargoOf(truck: string): [order: string, pieces: number][] {
    return this.sql<[string, number]>("SELECT order_id, pieces FROM parts WHERE truck = ? AND state = 'aboard'")
      .raw()
      .all(truck);
  }

  uncollectedOrdersOf(truck: string): string[] {
    return this.sql<string>("SELECT order_id FROM parts WHERE truck = ? AND state = 'awarded'").pluck().all(truck);
  }

  /** The trucks that have, or had, a part of an order that is cancelled and not yet closed, or of a hand-over of it. */
  holdersOfCancelled(): string[] {
    return this.sql<string>(
      `WITH cancelled AS (SELECT id FROM orders WHERE state IN ('open', 'awarded', 'underway') AND cancelled)
       SELECT truck FROM parts
       WHERE order_id IN (SELECT id FROM cancelled UNION ALL SELECT id FROM orders WHERE root IN cancelled)`,
    )
      .pluck()
      .all();
  }

  insert({ id, order, truck, pieces }: NewPart): void {
    this.sql("INSERT INTO parts (id, order_id, truck, pieces, state) VALUES (?, ?, ?, ?, 'awarded')").run(
      id,
      order,
      truck,
      pieces,
    );
  }

  remove({ id, truck }: PartKey): void {
    this.sql("DELETE FROM parts WHERE id = ? AND truck = ?").run(id, truck);
  }

  /** A part with no pieces left goes. */
  shrink(part: PartRecord, by: number): void {
    if (by >= part.pieces) this.remove(part);
    else this.set(part, "pieces = ?", part.pieces - by);
  }

  /** The pieces that were split off as a `rest` belong to the part `id` again, which may have had no others. */
  joinRest(id: string, rest: PartRecord): void {
    const part = this.get(id, rest.truck);
    this.remove(rest);
    if (part) this.set(part, "pieces = ?", part.pieces + rest.pieces);
    else {
      this.insert({ ...rest, id });
      this.markLoaded({ ...rest, id }, rest.loadedAt);
    }
  }

  markLoaded(part: PartKey, time: number | null): void {
    this.set(part, "state = 'aboard', loaded_at = ?", time);
  }

  markUnloaded(part: PartKey, state: Exclude<PartState, "awarded" | "aboard">, time: number): void {
    this.set(part, "state = ?, delivered_at = ?", state, time);
  }

  setReceiver(part: PartKey, receiver: string): void {
    this.set(part, "receiver = ?", receiver);
  }

  setReturnTo(part: PartKey, place: Place): void {
    this.set(part, "return_to = ?", JSON.stringify(place));
  }

  setHandOver(part: PartKey, handOver: string): void {
    this.set(part, "hand_over = ?", handOver);
  }

  /** Undoes an unloading. */
  putBack(part: PartKey, state: "awarded" | "aboard" | "subcontracted"): void {
    this.set(part, "state = ?, delivered_at = NULL, receiver = NULL", state);
  }

  markSubcontracted(part: PartKey, time: number, cost: number): void {
    this.set(part, "state = 'subcontracted', loaded_at = ?, subcontract_cost = ?", time, cost);
  }

  setByOffice(part: PartKey, jobs: PartRecord["byOffice"]): void {
    this.set(part, "by_office = ?", jobs);
  }

  rename(part: PartKey, id: string): void {
    this.set(part, "id = ?", id);
  }

  private set({ id, truck }: PartKey, assignments: string, ...values: unknown[]): void {
    this.sql(`UPDATE parts SET ${assignments} WHERE id = ? AND truck = ?`).run(...values, id, truck);
  }
}

export function piecesIn(parts: { pieces: number }[]): number {
  return parts.reduce((sum, part): number => sum + part.pieces, 0);
}

export function inState(parts: PartRecord[], ...states: PartState[]): PartRecord[] {
  return parts.filter(({ state }): boolean => states.includes(state));
}
