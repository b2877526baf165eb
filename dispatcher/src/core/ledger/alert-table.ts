import type { statementCache } from "@haulbid/shared/runtime/database";

/** Things that happened and want a person's eye. What is merely so for now, such as a silent truck, is not stored. */
export interface StoredAlert {
  kind: "short" | "refused" | "weight" | "incident" | "duplicate" | "restored" | "mismatch";
  time: number;
  truck?: string;
  order?: string;
  text: string;
}

type Row = Omit<StoredAlert, "truck" | "order"> & { seq: number; truck: string | null; order: string | null };

/** Per truck, so that one that floods the list pushes out only its own. */
const MAX_ALERTS_PER_TRUCK = 20;

export class AlertTable {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  all(): (StoredAlert & { seq: number })[] {
    return this.sql<Row>(`SELECT seq, kind, time, truck, order_id AS "order", text FROM alerts ORDER BY seq`)
      .all()
      .map(({ truck, order, ...row }): StoredAlert & { seq: number } => ({
        ...row,
        truck: truck ?? undefined,
        order: order ?? undefined,
      }));
  }

  /** Takes the place of one that says the same. */
  raise({ kind, time, truck, order, text }: StoredAlert): void {
    const values = { kind, time, truck: truck ?? null, order: order ?? null, text, kept: MAX_ALERTS_PER_TRUCK - 1 };
    this.sql(
      `DELETE FROM alerts WHERE truck IS @truck AND (order_id IS @order AND text = @text
       OR seq NOT IN (SELECT seq FROM alerts WHERE truck IS @truck ORDER BY seq DESC LIMIT @kept))`,
    ).run(values);
    this.sql("INSERT INTO alerts (kind, time, truck, order_id, text) VALUES (@kind, @time, @truck, @order, @text)").run(
      values,
    );
  }

  /** Returns whether there was one. */
  clear(seq: number): boolean {
    return this.sql("DELETE FROM alerts WHERE seq = ?").run(seq).changes > 0;
  }
}
