import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { isSameLoad, isSameMeasure } from "@haulbid/shared/model/spellings";
import type { NewOrder } from "../../../core/ledger/order-entries.ts";
import type { Changes } from "../../orders/edit-order.ts";
import type { Findings } from "../report.ts";
import { changedDetails } from "./detail-columns.ts";
import type { Side } from "./job-columns.ts";
import { changedTerms, hasSameWindows, isSameTime, type Term } from "./same-terms.ts";

/** The edit that brings an order in line with its row. An empty cell takes a term away; with no column, the term stays. */
export function rowChanges(known: NewOrder, entry: NewOrder, row: OrderRequest, { columns }: Findings): Changes {
  const terms = changedTerms(known, entry, row);
  const fields = columns.flatMap(({ field }): string | [] => field ?? []);
  const has = (pattern: string): boolean => fields.some((field): boolean => new RegExp(`^(${pattern})`).test(field));
  const cell = <Value>(term: Term, field: string, value: Value | undefined): Value | null | undefined =>
    terms.includes(term) ? (value ?? (has(`${field}$`) ? null : undefined)) : undefined;

  const details = changedDetails(known.details ?? {}, row);
  const job = (side: Side): Changes["pickup"] => {
    const { place, lat, lon, service, window, windows } = row[side];
    const [before, now] = [known.order[side], entry.order[side]];
    const isGiven = (window ?? windows) !== undefined || has(`${side}.(opens|closes|window)`);
    const { address, contact, phone } = row[side];
    return {
      ...(terms.includes(`${side}-place`) && { place, lat, lon, address, contact, phone }),
      ...details[side],
      ...(isGiven && !hasSameWindows(before, now) && (windows ? { windows } : { window: window ?? null })),
      ...(service !== undefined && !isSameTime(before.service, service) && { service }),
    };
  };
  const measures = [...Object.keys(row.load), ...fields.flatMap((field) => /^load\.(.+)/.exec(field)?.[1] ?? [])];
  const others = Object.entries(known.order.load).filter(
    ([own]) => !has("load$") && !measures.some((one) => isSameMeasure(one, own)),
  );
  const load = { ...Object.fromEntries(others), ...row.load };
  const isDueKept = isSameTime(known.order.delivery.due, row.delivery.due);
  return {
    ...details,
    load: isSameLoad(known.order.load, load) ? undefined : load,
    pieces: cell("pieces", "pieces", row.pieces),
    revenue: cell("revenue", "revenue", row.revenue),
    pickup: job("pickup"),
    delivery: {
      ...job("delivery"),
      due: isDueKept ? undefined : cell("delivery-times", "delivery.due", row.delivery.due),
    },
    lateCostPerHour: cell("late-cost", "lateCostPerHour", row.lateCostPerHour),
    needs: cell("needs", "needs.*", row.needs),
    priority: cell("priority", "priority", row.priority),
    subcontractCost: cell("subcontract-cost", "subcontractCost", row.subcontractCost),
    minPieces: cell("splitting", "minPieces", row.minPieces),
    maxTrucks: cell("splitting", "maxTrucks", row.maxTrucks),
  };
}
