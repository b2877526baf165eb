import type { Report } from "@haulbid/shared/protocol/mail";
import type { Ledger } from "./ledger.ts";
import { recordLoading } from "./loading-entries.ts";
import { tellCorrection, undoCollection, undoDelivery } from "./office-entries.ts";
import type { PartRecord } from "./records.ts";

// A truck that was out of reach reports on a part that the office has recorded meanwhile. Where the two agree nothing is
// booked twice, and where they differ, what the truck did wins.

export type PartReport = Exclude<Extract<Report, { part: string }>, { kind: "undone" }>;

const hasOfficeLoading = ({ byOffice }: PartRecord): boolean => byOffice === "loading" || byOffice === "both";
const hasOfficeUnloading = ({ byOffice }: PartRecord): boolean => byOffice === "unloading" || byOffice === "both";

function isOfLoading(report: PartReport): boolean {
  return report.kind === "loaded" || (report.kind === "short" && report.loading);
}

function isOfUnloading(report: PartReport): boolean {
  return ["unloaded", "left", "taken-back"].includes(report.kind) || (report.kind === "short" && !report.loading);
}

function undoOfficeRecords(ledger: Ledger, part: PartRecord): void {
  if (hasOfficeUnloading(part)) undoDelivery(ledger, part);
  undoCollection(ledger, part);
}

/** The office gave the truck a new part for pieces that it had loaded under an older one. */
function matchLoading(ledger: Ledger, truck: string, report: Extract<PartReport, { order: string }>): void {
  const recorded = ledger.parts.ofOrder(report.order).find((part) => part.truck === truck && hasOfficeLoading(part));
  if (!recorded) return;
  if (report.kind === "loaded" && recorded.pieces === report.pieces) {
    ledger.parts.rename(recorded, report.part);
    tellCorrection(ledger, { id: report.part, truck });
  } else {
    undoOfficeRecords(ledger, recorded);
    ledger.parts.remove(recorded);
    ledger.relist(recorded.order);
  }
  tellCorrection(ledger, recorded);
}

/** The office took it for uncollected, and the truck has unloaded it. */
function restoreLoading(ledger: Ledger, truck: string, report: Extract<PartReport, { order: string }>): void {
  const events = ledger.orders.terms(report.order) ? ledger.orders.events(ledger.rootOf(report.order)) : [];
  const denial = events.findLast(
    (event) => event.kind === "recorded" && event.what === "not-collected" && event.truck === truck,
  );
  if (denial?.kind !== "recorded") return;
  const { time, part, order } = report;
  const pieces = report.kind === "short" ? denial.pieces : report.pieces;
  recordLoading(ledger, truck, { kind: "loaded", time, part, order, pieces }, undefined);
}

/** Squares the office's records with a report. Returns whether the report still has anything to tell. */
export function reconcile(ledger: Ledger, truck: string, report: PartReport): boolean {
  if (report.kind === "signed") return true;
  if (!ledger.parts.get(report.part, truck)) {
    if (isOfLoading(report)) matchLoading(ledger, truck, report);
    else if (isOfUnloading(report)) restoreLoading(ledger, truck, report);
  }
  const part = ledger.parts.get(report.part, truck);
  if (!part?.byOffice) return true;
  if (report.kind === "loaded" && hasOfficeLoading(part)) {
    ledger.parts.setByOffice(part, hasOfficeUnloading(part) ? "unloading" : null);
    return false;
  }
  if (report.kind === "unloaded" && hasOfficeUnloading(part)) {
    ledger.parts.setByOffice(part, null);
    if (report.receiver !== undefined) ledger.parts.setReceiver(part, report.receiver);
    return false;
  }
  if (isOfLoading(report) && hasOfficeLoading(part)) undoOfficeRecords(ledger, part);
  else if (isOfUnloading(report) && hasOfficeUnloading(part)) undoDelivery(ledger, part);
  // What a unit only means to do with a part does not undo a record.
  return !hasOfficeUnloading(part) || isOfLoading(report) || isOfUnloading(report);
}
