import type { Report } from "@haulbid/shared/protocol/mail";
import type { Ledger } from "./ledger.ts";
import { piecesIn } from "./part-table.ts";
import type { OrderRecord, PartRecord } from "./records.ts";
import { recordClosure } from "./road-entries.ts";

type PartReport = Extract<Report, { part: string }>;

/** Records what a truck reports. Returns why it could not be recorded, if so. */
export function recordReport(ledger: Ledger, truck: string, report: Report): string | undefined {
  if (report.kind === "arrived") {
    const { km, empty, cost } = report;
    ledger.trucks.addFigures(truck, { km, emptyKm: empty ? km : 0, cost });
    return undefined;
  }
  if (report.kind === "closed") return recordClosure(ledger, truck, report.closure);
  if (!ledger.orders.terms(report.order)) return "the ledger has no such order";
  const part = ledger.parts.get(report.part);
  if (part && part.order !== report.order) return "that part belongs to another order";
  const own = part?.truck === truck ? part : undefined;
  if (report.kind === "loaded") return recordLoading(ledger, truck, report, own);
  if (report.kind === "unloaded") return recordDelivery(ledger, report.time, own);
  // A part that was withdrawn or traded meanwhile needs no giving back.
  if (own?.state === "awarded") recordReturn(ledger, own, report.time, report.reason);
  return undefined;
}

function recordLoading(
  ledger: Ledger,
  truck: string,
  report: PartReport,
  own: PartRecord | undefined,
): string | undefined {
  const problem = own ? undefined : followCargo(ledger, truck, report);
  if (problem) return problem;
  if (own && own.state !== "awarded") return "that part was loaded before";
  ledger.parts.markLoaded(report.part, report.time);
  ledger.settle(report.order);
  if (!own) ledger.tell(ledger.demandChanged, report.order);
  return undefined;
}

/** What physically happened wins: the truck that has the pieces holds them, and others are called off. */
function followCargo(ledger: Ledger, truck: string, { part: id, order, pieces, time }: PartReport): string | undefined {
  const parts = ledger.parts.ofOrder(order);
  const collected = parts.filter((part): boolean => part.state !== "awarded");
  const total = ledger.orders.terms(order)?.pieces as number;
  if (piecesIn(collected) + pieces > total || collected.some((part): boolean => part.id === id)) {
    return "other trucks have collected those pieces";
  }
  let excess = piecesIn(parts) + pieces - total;
  const uncollected = parts.filter((part): boolean => part.state === "awarded");
  for (const part of uncollected.toSorted((a, b): number => Number(b.id === id) - Number(a.id === id))) {
    if (excess <= 0 && part.id !== id) break;
    ledger.withdraw(part);
    excess -= part.pieces;
  }
  ledger.parts.insert({ id, order, truck, pieces });
  ledger.orders.addEvent(order, { kind: "corrected", time, truck, pieces });
  ledger.tell(ledger.workChanged, truck);
  return undefined;
}

function recordDelivery(ledger: Ledger, time: number, part: PartRecord | undefined): string | undefined {
  if (part?.state !== "aboard") return "that part is not on board this truck";
  const { order, revenue } = ledger.orders.get(part.order) as OrderRecord;
  const share = part.pieces / order.pieces;
  // The report tells when unloading ended, and lateness counts from when it began.
  const lateSeconds = Math.max(0, time - order.delivery.service * share - (order.delivery.due ?? Infinity));
  const cost = (lateSeconds / 3600) * share * (order.lateCostPerHour ?? 0);
  ledger.parts.markDelivered(part.id, time);
  ledger.trucks.addFigures(part.truck, { revenue: revenue * share, cost });
  ledger.settle(part.order);
  return undefined;
}

function recordReturn(ledger: Ledger, { id, order, truck, pieces }: PartRecord, time: number, reason: string): void {
  ledger.parts.remove(id);
  ledger.orders.addEvent(order, { kind: "returned", time, truck, pieces, reason });
  ledger.settle(order);
  ledger.tell(ledger.workChanged, truck);
  ledger.tell(ledger.demandChanged, order);
}
