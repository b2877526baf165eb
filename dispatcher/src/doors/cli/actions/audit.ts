import type { AuditEntry, AuditFilter } from "../../../features/audit/audit-table.ts";
import type { ResultOf } from "../../../features/table.ts";
import { type PeriodFlags, periodOf } from "../input/sheet-flags.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { type Column, table, toned } from "../text/layout.ts";
import { counted, dateAndTime } from "../text/wording.ts";
import { type CsvFlags, exportCsv } from "./exports.ts";
import { outputWidth, printJson, printLines } from "./output.ts";
import { readPages, withOperator } from "./requests.ts";

type Flags = DataFlags & PeriodFlags & Pick<AuditFilter, "operator" | "command" | "subject">;

const COLUMNS: Column<AuditEntry>[] = [
  { title: "time", cell: ({ time }): string => dateAndTime(time) },
  { title: "operator", cell: ({ operator = "" }): string => operator },
  { title: "command", cell: ({ command }): string => command },
  {
    title: "subject",
    cell: ({ subject, orderCount }): string => subject ?? (orderCount > 0 ? counted(orderCount, "order") : ""),
  },
  {
    title: "arguments",
    optional: true,
    cell: ({ args, abridged }): string => JSON.stringify(args) + (abridged ? " (abridged)" : ""),
  },
];

async function filterOf(asker: Operator, flags: Flags): Promise<Partial<AuditFilter>> {
  const { operator, command, subject } = flags;
  return { operator, command, subject, ...periodOf(flags, (await asker.run("fleet.status", {})).now) };
}

export function listChanges(flags: Flags & { limit: number; all?: boolean }): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const filter = await filterOf(operator, flags);
    const list = await readPages(
      "entries",
      (page): Promise<ResultOf<"audit.list">> => operator.run("audit.list", { ...filter, ...page }),
      flags.all ? Infinity : flags.limit,
    );
    if (flags.json) return printJson(list);
    printLines(list.entries.length > 0 ? table(COLUMNS, list.entries, outputWidth()) : [["No change matches."]]);
    if (list.nextCursor) printLines([[toned("faint", "There are older ones: see --limit and --all.")]]);
  });
}

export function exportChanges(flags: Flags & CsvFlags): Promise<void> {
  const { operator, command, subject } = flags;
  return exportCsv(flags, (asker, request) => asker.run("audit.export", { ...request, operator, command, subject }));
}
