import { name } from "@haulbid/shared/model/units";
import { command } from "../../core/command.ts";
import { type Page, pageFields } from "../../core/paging.ts";
import { type CsvColumn, csvFields, csvPage, ROWS_PER_PAGE } from "../sheets/exports/csv.ts";
import type { FilePage } from "../sheets/report.ts";
import { type AuditEntry, AuditTable } from "./audit-table.ts";

const filterFields = {
  from: csvFields.shape.from,
  until: csvFields.shape.until,
  operator: name.optional(),
  command: name.optional().describe("Such as order.cancel; or order, for all that begin so"),
  subject: name.optional().describe("What the command named, or an order that it changed"),
};

/** With the largest arguments and the longest names, a page still fits one message. */
const MAX_ENTRIES_PER_PAGE = 400;

const COLUMNS: CsvColumn<AuditEntry>[] = [
  { title: "Time", cell: ({ time }): number => time, isTime: true },
  { title: "Operator", cell: ({ operator }): string | undefined => operator },
  { title: "Command", cell: (entry): string => entry.command },
  { title: "Subject", cell: ({ subject }): string | undefined => subject },
  { title: "Orders", cell: ({ orders }): string => orders.join(", ") },
  { title: "Order count", cell: ({ orderCount }): number => orderCount },
  { title: "Arguments", cell: ({ args }): string => JSON.stringify(args) },
  { title: "Abridged", cell: ({ abridged }): string => (abridged ? "yes" : "no") },
];

export const auditList = command({
  about: `Who changed what, newest first: every command that changed something. A page has at most ${MAX_ENTRIES_PER_PAGE}.`,
  role: "read-only",
  args: pageFields.extend(filterFields),
  run({ ledger }, { limit: wanted, cursor, ...filter }): Page & { entries: AuditEntry[] } {
    const limit = Math.min(wanted, MAX_ENTRIES_PER_PAGE);
    const entries = new AuditTable(ledger.sql).newest(filter, limit + 1, cursor);
    return {
      entries: entries.slice(0, limit),
      nextCursor: entries.length > limit ? String(entries[limit - 1].seq) : undefined,
    };
  },
});

export const auditExport = command({
  about: "The log of changes as CSV, oldest first. The texts of all pages, joined, are the file.",
  role: "read-only",
  args: csvFields.extend(filterFields),
  run({ ledger }, args): FilePage {
    return csvPage("changes.csv", COLUMNS, new AuditTable(ledger.sql).oldest(args, ROWS_PER_PAGE, args.cursor), args);
  },
});
