import type { Report } from "@haulbid/shared/protocol/mail";
import { heard } from "@haulbid/shared/reasons/heard";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { keep, recordLeaving, strand } from "./hand-over-entries.ts";
import type { Ledger } from "./ledger.ts";
import { recordLoading } from "./loading-entries.ts";
import { type PartReport, reconcile } from "./office-and-truck.ts";
import type { PartRecord } from "./records.ts";
import { recordClosure } from "./road-entries.ts";
import { recordUndoing } from "./undoing-entries.ts";
import { recordDelivery, recordShort, recordTakingBack } from "./unloading-entries.ts";

const NOT_ABOARD = because("report.not-aboard");

/** Records what a truck reports. Returns why it could not be recorded, if so. */
export function recordReport(ledger: Ledger, truck: string, report: Report): Reason | undefined {
  // The driver has worked those hours, whatever becomes of the rest of the report.
  if ("paid" in report && report.paid) ledger.journal.addDuty(truck, report.time, report.paid);
  switch (report.kind) {
    case "arrived": {
      const { km, empty, cost } = report;
      ledger.trucks.addFigures(truck, { km, emptyKm: empty ? km : 0, cost });
      ledger.journal.addTrip(truck, report);
      return undefined;
    }
    case "undone":
      return recordUndoing(ledger, truck, report);
    case "closed":
      return recordClosure(ledger, truck, report.closure);
    case "condition":
      ledger.trucks.setCondition(truck, report.condition, report.time, report.note);
      return undefined;
    case "incident":
      ledger.alerts.raise({
        kind: report.about === "other" ? "incident" : report.about,
        time: report.time,
        truck,
        why:
          report.about !== "other" || report.why
            ? heard(report.note, report.why)
            : because("text", { text: report.note }),
      });
      return undefined;
    default:
      if (!reconcile(ledger, truck, report)) return undefined;
      return recordPartReport(ledger, truck, report, ledger.parts.get(report.part, truck));
  }
}

function recordPartReport(
  ledger: Ledger,
  truck: string,
  report: PartReport,
  part: PartRecord | undefined,
): Reason | undefined {
  const { time } = report;
  switch (report.kind) {
    case "loaded":
      return recordLoading(ledger, truck, report, part);
    case "short":
      return recordShort(ledger, part, report);
    case "returned":
      // A part that was withdrawn or traded meanwhile needs no giving back.
      if (part?.state === "awarded") recordGivingBack(ledger, part, report);
      return undefined;
    case "signed":
      if (part?.state !== "delivered") return because("report.not-delivered");
      ledger.parts.setReceiver(part, report.receiver);
      return undefined;
    case "unloaded":
    case "taken-back":
      if (part?.state !== "aboard") return NOT_ABOARD;
      if (report.kind === "unloaded") recordDelivery(ledger, part, report);
      else recordTakingBack(ledger, part, time, report.place);
      return undefined;
    default:
      // The truck that collected it has reported first.
      if (part?.state === "left") return undefined;
      if (part?.state !== "aboard") return NOT_ABOARD;
      if (report.kind === "stranded") strand(ledger, part, report);
      else if (report.kind === "kept") keep(ledger, part, time);
      else recordLeaving(ledger, part, time, report.place);
      return undefined;
  }
}

function recordGivingBack(
  ledger: Ledger,
  part: PartRecord,
  { time, reason, why }: Extract<Report, { kind: "returned" }>,
): void {
  const { order, truck, pieces } = part;
  const history = ledger.orders.events(ledger.rootOf(order));
  const earlier = history.slice(
    0,
    Math.max(
      0,
      history.findLastIndex(({ kind }): boolean => kind === "awarded"),
    ),
  );
  if (earlier.some((event): boolean => event.kind === "returned" && event.truck === truck))
    ledger.tell(ledger.gaveBackAgain, truck);
  ledger.parts.remove(part);
  ledger.record(order, { kind: "returned", time, truck, pieces, reason, why });
  ledger.tell(ledger.workChanged, truck);
  ledger.relist(order);
}
