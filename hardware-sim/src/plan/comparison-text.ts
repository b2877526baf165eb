import { type Column, indented, type Line, table } from "@haulbid/dispatcher/doors/cli/text/layout";
import type { Zone } from "@haulbid/shared/model/zone";
import { type Comparison, type ComparisonTable, PLAN_NAMES, tablesOf, verdictOf } from "../report/comparison.ts";
import { clockTime } from "../report/wording.ts";

type Row = ComparisonTable["rows"][number];

const MOST_LISTED = 5;

function tableLines({ title, heads, rows }: ComparisonTable): Line[] {
  const names: Column<Row> = { title, cell: ({ cells, isPart }): string => (isPart ? `  ${cells[0]}` : cells[0]) };
  const values = heads.map(
    (head, index): Column<Row> => ({ title: head, numeric: true, cell: ({ cells }) => cells[index + 1] }),
  );
  return [[], ...table([names, ...values], rows)];
}

function listLines(title: string, texts: string[]): Line[] {
  const more = texts.length - MOST_LISTED;
  const shown = [
    ...texts.slice(0, MOST_LISTED),
    ...(more > 0 ? [`and ${more} more, which the report and --json list`] : []),
  ];
  return texts.length > 0 ? [[], [`${title}:`], ...indented(shown.map((text): Line => [text]))] : [];
}

export function comparisonLines(comparison: Comparison, zone: Zone): Line[] {
  const broken = (["driven", "planned"] as const).flatMap((plan): Line[] =>
    listLines(
      `Rules broken (${PLAN_NAMES[plan]})`,
      comparison[plan].broken.map(({ time, truck, text }): string => `${clockTime(time, zone)}  ${truck}: ${text}`),
    ),
  );
  const notDriven = comparison.notDriven.map(({ order, reason }): string => `${order}: ${reason}`);
  return [
    ...tablesOf(comparison).flatMap(tableLines),
    ...broken,
    ...listLines("Not priced as driven", notDriven),
    [],
    ...verdictOf(comparison).map((text): Line => [text]),
  ];
}
