import type { Letter, Report } from "@haulbid/shared/protocol/mail";
import { because } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { recordReport } from "../ledger/report-entries.ts";
import type { FleetContext } from "./context.ts";

/** Takes the trucks' reports and receipts into the ledger. */
export class Reports implements Behaviour {
  constructor(private readonly context: FleetContext) {}

  start(): Cancel[] {
    const { bus, ledger } = this.context;
    return [
      bus.on("instruction-receipt", (receipt, truck): void => ledger.mailbox.acknowledge(truck, receipt)),
      bus.on("report", (letter, truck): void => this.take(truck, letter)),
      (): void => ledger.mailbox.stop(),
    ];
  }

  private take(truck: string, letter: Letter<Report>): void {
    const { ledger, log, clock } = this.context;
    // A unit that does not count as this truck, or not yet, keeps its letters until it does.
    const unit = ledger.trucks.unitOf(truck);
    if (unit === undefined ? !ledger.trucks.get(truck) : unit !== letter.stream) return;
    ledger.mailbox.receive(truck, letter, (told): void => {
      // A clock that runs ahead must not put a delivery into tomorrow's figures.
      const report = { ...told, time: Math.min(told.time, clock.now()) };
      const problem = recordReport(ledger, truck, report);
      if (!problem) return;
      log.warn({ truck, report, problem: textOf(problem) }, "a report does not match the ledger");
      const order = "order" in report && ledger.orders.terms(report.order) ? ledger.rootOf(report.order) : undefined;
      const why = because("alert.unrecorded", { report: report.kind, why: problem });
      ledger.alerts.raise({ kind: "mismatch", time: clock.now(), truck, order, why });
    });
  }
}
