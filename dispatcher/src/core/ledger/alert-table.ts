import { heard } from "@haulbid/shared/reasons/heard";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { statementCache } from "@haulbid/shared/runtime/database";

/** Things that happened and want a person's eye. What is merely so for now, such as a silent truck, is not stored. */
export interface StoredAlert {
  kind: "short" | "refused" | "weight" | "hours" | "incident" | "duplicate" | "restored" | "mismatch" | "settings";
  time: number;
  truck?: string;
  order?: string;
  text: string;
  why: Reason;
}

type Row = Omit<StoredAlert, "truck" | "order" | "why"> & {
  seq: number;
  why: string | null;
  truck: string | null;
  order: string | null;
};

/** Per truck, so that one that floods the list pushes out only its own. */
const MAX_ALERTS_PER_TRUCK = 20;

/** An incident's text is a person's own. */
function uncoded({ kind, text }: Pick<Row, "kind" | "text">): Reason {
  return kind === "incident" ? because("text", { text }) : heard(text);
}

export class AlertTable {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  all(): (StoredAlert & { seq: number })[] {
    return this.sql<Row>(`SELECT seq, kind, time, truck, order_id AS "order", text, why FROM alerts ORDER BY seq`)
      .all()
      .map(({ truck, order, why, ...row }): StoredAlert & { seq: number } => ({
        ...row,
        why: why ? JSON.parse(why) : uncoded(row),
        truck: truck ?? undefined,
        order: order ?? undefined,
      }));
  }

  /** Takes the place of one that says the same. */
  raise({ kind, time, truck, order, why }: Omit<StoredAlert, "text">): void {
    const values = {
      kind,
      time,
      truck: truck ?? null,
      order: order ?? null,
      text: textOf(why),
      why: JSON.stringify(why),
      kept: MAX_ALERTS_PER_TRUCK - 1,
    };
    this.sql(
      `DELETE FROM alerts WHERE truck IS @truck AND (order_id IS @order AND text = @text
       OR seq NOT IN (SELECT seq FROM alerts WHERE truck IS @truck ORDER BY seq DESC LIMIT @kept))`,
    ).run(values);
    this.sql(
      "INSERT INTO alerts (kind, time, truck, order_id, text, why) VALUES (@kind, @time, @truck, @order, @text, @why)",
    ).run(values);
  }

  /** The latest that tells of pieces of this order which a truck did not load or unload. */
  clearShortfall(truck: string, order: string): void {
    this.sql(
      `DELETE FROM alerts WHERE seq =
         (SELECT max(seq) FROM alerts WHERE kind IN ('short', 'refused') AND truck = ? AND order_id = ?)`,
    ).run(truck, order);
  }

  /** Returns whether there was one. */
  clear(seq: number): boolean {
    return this.sql("DELETE FROM alerts WHERE seq = ?").run(seq).changes > 0;
  }
}
