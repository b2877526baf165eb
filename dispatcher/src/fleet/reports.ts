import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../context.ts";
import { recordReport } from "../ledger/report-entries.ts";

/** Takes the trucks' reports and receipts into the ledger. */
export class Reports implements Behaviour {
  constructor(private readonly context: DispatcherContext) {}

  start(): Cancel[] {
    const { bus, ledger, log } = this.context;
    return [
      bus.on("instruction-receipt", (receipt, truck): void => ledger.mailbox.acknowledge(truck, receipt)),
      bus.on("report", (letter, truck): void => {
        ledger.mailbox.receive(truck, letter, (report): void => {
          const problem = recordReport(ledger, truck, report);
          if (problem) log.warn({ truck, report, problem }, "a report does not match the ledger");
        });
      }),
      (): void => ledger.mailbox.stop(),
    ];
  }
}
