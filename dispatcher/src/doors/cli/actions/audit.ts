import { writeFileSync } from "node:fs";
import { fileError } from "@haulbid/shared/input/text-file";
import type { AuditEntry, AuditFilter } from "../../../features/audit/audit-table.ts";
import type { FilePage } from "../../../features/sheets/report.ts";
import type { ResultOf } from "../../../features/table.ts";
import { type PeriodFlags, periodOf, zoneOf } from "../input/sheet-flags.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { type Column, table, toned } from "../text/layout.ts";
import { counted, dateAndTime } from "../text/wording.ts";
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

export function exportChanges(flags: Flags & { separator?: "comma" | "semicolon"; out?: string }): Promise<void> {
  const { separator, out } = flags;
  const timeZone = zoneOf(flags);
  return withOperator(flags, async (operator): Promise<void> => {
    const request = { ...(await filterOf(operator, flags)), timeZone, separator };
    let { text, nextCursor: cursor } = await operator.run("audit.export", request);
    while (cursor !== undefined) {
      const page: FilePage = await operator.run("audit.export", { ...request, cursor });
      [text, cursor] = [text + page.text, page.nextCursor];
    }
    try {
      if (out === undefined) process.stdout.write(text);
      else writeFileSync(out, text);
    } catch (error) {
      throw fileError("write", out ?? "standard output", error);
    }
  });
}
