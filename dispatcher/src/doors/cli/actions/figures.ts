import { UsageError } from "@haulbid/shared/input/errors";
import { Zone } from "@haulbid/shared/model/zone";
import type { Grouping } from "../../../core/ledger/sums.ts";
import { MAX_PAGE_SIZE } from "../../../core/paging.ts";
import type { FiguresRow } from "../../../features/figures/breakdown.ts";
import type { CsvArguments } from "../../../features/sheets/exports/csv.ts";
import { type PeriodFlags, periodOf, zoneOf } from "../input/sheet-flags.ts";
import type { DataFlags } from "../options.ts";
import { breakdownLines, figureLines } from "../text/figures-text.ts";
import { allPages, writeCsv } from "./exports.ts";
import { outputWidth, printJson, printLines } from "./output.ts";
import { withOperator } from "./requests.ts";

interface Flags extends DataFlags, PeriodFlags {
  by?: Grouping;
  csv?: boolean;
  out?: string;
  separator?: CsvArguments["separator"];
}

function wantedPeriod(flags: PeriodFlags, zone: Zone, now: number): { from: number; until: number } {
  const { until = "today" } = flags;
  // With only an end, the period is the day on which it ends.
  const end = periodOf({ ...flags, from: undefined, until }, now).until as number;
  const { from = 0 } = periodOf({ ...flags, from: flags.from ?? zone.readingAt(end - 1).slice(0, 10), until }, now);
  return { from, until: end };
}

export function showFigures({ by, csv, out, separator, ...flags }: Flags): Promise<void> {
  const zone = Zone.named(zoneOf(flags)) as Zone;
  const isCsv = csv || out !== undefined || separator !== undefined;
  if (isCsv && !by) throw new UsageError("CSV needs rows. Add --by customer, --by truck or --by driver.");
  if (isCsv && flags.json)
    throw new UsageError("--json does not go with --csv, --out or --separator. Give one format.");
  return withOperator(flags, async (operator): Promise<void> => {
    const period = wantedPeriod(flags, zone, (await operator.run("fleet.status", {})).now);
    if (!by) {
      const figures = await operator.run("fleet.figures", period);
      return flags.json ? printJson(figures) : printLines(figureLines(figures, zone));
    }
    if (isCsv) return writeCsv((cursor) => operator.run("figures.export", { ...period, by, separator, cursor }), out);
    const pages = await allPages((cursor) =>
      operator.run("figures.list", { ...period, by, limit: MAX_PAGE_SIZE, cursor }),
    );
    const breakdown = { by, ...period, rows: pages.flatMap(({ rows }): FiguresRow[] => rows), total: pages[0].total };
    return flags.json ? printJson(breakdown) : printLines(breakdownLines(breakdown, zone, outputWidth()));
  });
}
