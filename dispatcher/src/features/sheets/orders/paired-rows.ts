import { isBlank } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import type { Row } from "../files/grid.ts";
import type { Side } from "./job-columns.ts";
import { stopTypeIn } from "./stop-columns.ts";

/** An order on two rows. */
export interface Pair extends Record<Side, Row> {
  /** The row that does not lead is a stop of other orders too. */
  isShared?: boolean;
  /** Where it is not the leading row's. */
  id?: string;
}

const SPOT = /^(delivery\.(place|lat|lon|street|houseNumber|town)|customer)$/;

/**
 * A pickup's row and a delivery's are one order if one names the other's id, or if both have one id or one link.
 * The row that names the other leads, or else the pickup's.
 */
export function pairRows({ columns, rows }: Table): { byLead: Map<Row, Pair>; halves: Set<Row> } {
  const [byLead, halves] = [new Map<Row, Pair>(), new Set<Row>()];
  if (!columns.has("type")) return { byLead, halves };
  const textIn = (row: Row, field: string): string | undefined => {
    const cell = row.cells[columns.get(field)?.index ?? -1];
    return isBlank(cell) ? undefined : String(cell);
  };
  const grouped = (field: string): Map<string | undefined, Row[]> => {
    const groups = new Map<string | undefined, Row[]>();
    for (const row of rows) {
      const key = textIn(row, field);
      if (key === undefined || row.damage) continue;
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push(row);
    }
    return groups;
  };
  const typeOf = (row: Row): Side | undefined =>
    stopTypeIn(textIn(row, "type") ?? "delivery", columns.get("type")?.header);
  const pairOf = ([one, other, ...more]: Row[]): Pair | undefined => {
    if (!other || more.length > 0) return undefined;
    const [pickup, delivery] = typeOf(one) === "pickup" ? [one, other] : [other, one];
    return typeOf(pickup) === "pickup" && typeOf(delivery) === "delivery" ? { pickup, delivery } : undefined;
  };
  const spotFields = [...columns.keys()].filter((field): boolean => SPOT.test(field));
  const spotOf = (row: Row): string => spotFields.map((field) => textIn(row, field)).join();

  const byId = grouped("id");
  for (const [link, naming] of grouped("linkedTo")) {
    const named = (byId.get(link) ?? []).filter((row): boolean => !naming.includes(row));
    const shared = named.length === 0 ? pairOf(naming) : undefined;
    if (shared) {
      byLead.set(shared.pickup, { ...shared, id: link });
      halves.add(shared.delivery);
    }
    for (const row of named.length === 1 ? naming : []) {
      const pair = pairOf([row, named[0]]);
      if (pair) byLead.set(row, { ...pair, isShared: naming.length > 1 });
    }
  }
  for (const [lead, pair] of byLead) {
    const other = lead === pair.pickup ? pair.delivery : pair.pickup;
    const back = byLead.get(other);
    // Of two rows that name each other, one leads.
    if (
      back?.pickup === pair.pickup &&
      back.delivery === pair.delivery &&
      (back.isShared || (!pair.isShared && lead === pair.delivery))
    )
      byLead.delete(lead);
    else if (!back || (back.pickup === pair.pickup && back.delivery === pair.delivery)) halves.add(other);
  }
  for (const same of byId.values()) {
    const pair = pairOf(same);
    // At one spot they are goods out and empties back, which need an id each.
    if (
      !pair ||
      same.some((row) => byLead.has(row) || halves.has(row)) ||
      spotOf(pair.pickup) === spotOf(pair.delivery)
    )
      continue;
    byLead.set(pair.pickup, pair);
    halves.add(pair.delivery);
  }
  return { byLead, halves };
}
