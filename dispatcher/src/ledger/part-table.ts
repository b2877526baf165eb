import type { statementCache } from "@haulbid/shared/runtime/database";
import type { PartRecord } from "./records.ts";

const COLUMNS = `id, order_id AS "order", truck, pieces, state, loaded_at AS loadedAt, delivered_at AS deliveredAt`;

export type NewPart = Pick<PartRecord, "id" | "order" | "truck" | "pieces">;

/** Who holds which pieces. */
export class PartTable {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  get(id: string): PartRecord | undefined {
    return this.sql<PartRecord>(`SELECT ${COLUMNS} FROM parts WHERE id = ?`).get(id);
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

  insert({ id, order, truck, pieces }: NewPart): void {
    this.sql("INSERT INTO parts VALUES (?, ?, ?, ?, 'awarded', NULL, NULL)").run(id, order, truck, pieces);
  }

  remove(id: string): void {
    this.sql("DELETE FROM parts WHERE id = ?").run(id);
  }

  markLoaded(id: string, time: number): void {
    this.sql("UPDATE parts SET state = 'aboard', loaded_at = ? WHERE id = ?").run(time, id);
  }

  markDelivered(id: string, time: number): void {
    this.sql("UPDATE parts SET state = 'delivered', delivered_at = ? WHERE id = ?").run(time, id);
  }
}

export function piecesIn(parts: { pieces: number }[]): number {
  return parts.reduce((sum, part): number => sum + part.pieces, 0);
}
