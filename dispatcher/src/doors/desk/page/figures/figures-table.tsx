import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Grouping } from "../../../../core/ledger/sums.ts";
import type { Breakdown, FiguresRow } from "../../../../features/figures/breakdown.ts";
import { hoursCounted } from "../../../../features/figures/hours-counted.ts";
import type { Tally } from "../../../../features/figures/tally.ts";
import { figureWords } from "../text/figures.ts";
import { money, whole } from "../text/format.ts";
import { t } from "../text/words.ts";
import { kmDriven } from "./km-driven.ts";

interface Column {
  title: string;
  value(tally: Tally): number;
  text(value: number, tally: Tally): string;
  /** A part of the cost. */
  isPart?: boolean;
}

const MAX_ROWS_SHOWN = 500;

function hoursText(hours: number, tally: Tally): string {
  const { over, notCounted } = figureWords();
  return { yes: money(hours), partly: over(money(hours)), no: notCounted, none: "" }[hoursCounted(tally) ?? "none"];
}

/** A part of the cost that nobody had is left out. */
function columnsOf(by: Grouping, total: Tally): Column[] {
  const [words, { revenue, cost, profit, costParts }] = [figureWords(), t().figures];
  const titles = { ...costParts, ...words.costTitles, subcontracts: words.subcontracts };
  const parts = (Object.keys(titles) as (keyof typeof titles)[]).flatMap((part): Column[] => {
    const value = (tally: Tally): number => tally.costParts[part] ?? 0;
    const text = (sum: number): string => (sum < 0.005 ? "" : money(sum));
    return text(value(total)) ? [{ title: titles[part], value, text, isPart: true }] : [];
  });
  return [
    { title: words.deliveries, value: (tally) => tally.deliveries, text: whole },
    { title: words.late, value: (tally) => tally.lateDeliveries, text: whole },
    { title: words.km, value: kmDriven, text: (km) => (km > 0 ? whole(km) : "") },
    { title: words.hours, value: (tally) => tally.dutySeconds / 3600, text: hoursText },
    { title: revenue, value: (tally) => tally.revenue, text: money },
    ...parts,
    { title: cost, value: (tally) => tally.cost, text: money },
    { title: by === "customer" ? words.margin : profit, value: (tally) => tally.profit, text: money },
  ];
}

function RowName({ row: { kind, name } }: { row: FiguresRow }): VNode {
  const words = figureWords();
  if (kind === "shared") return <i>{words.shared}</i>;
  if (kind !== "subcontractor") return name === undefined ? <i>{words.unnamed[kind]}</i> : <span>{name}</span>;
  return (
    <span>
      {name} <i>{words.subcontractor}</i>
    </span>
  );
}

export function FiguresTable({ by, rows, total }: Breakdown & { by: Grouping }): VNode {
  const words = figureWords();
  const [sortedBy, sortBy] = useState<string | undefined>(undefined);
  const columns = columnsOf(by, total);
  const key = columns.find(({ title }): boolean => title === sortedBy)?.value;
  const sorted = key ? [...rows].sort((a, b): number => key(b) - key(a)) : rows;
  const cells = (tally: Tally): VNode[] =>
    columns.map(
      ({ title, value, text, isPart }): VNode => (
        <td key={title} class={isPart ? "faint" : value(tally) <= -0.005 ? "bad" : undefined}>
          {text(value(tally), tally)}
        </td>
      ),
    );
  return (
    <>
      <div class="figures-table">
        <table>
          <thead>
            <tr>
              <th scope="col" aria-sort={key ? undefined : "ascending"}>
                <button type="button" onClick={(): void => sortBy(undefined)}>
                  {words.groups[by]}
                </button>
              </th>
              {columns.map(
                ({ title }): VNode => (
                  <th key={title} scope="col" aria-sort={title === sortedBy ? "descending" : undefined}>
                    <button type="button" onClick={(): void => sortBy(title)}>
                      {title}
                    </button>
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {sorted.slice(0, MAX_ROWS_SHOWN).map(
              (row): VNode => (
                <tr key={`${row.kind} ${row.name ?? ""}`}>
                  <th scope="row">
                    <RowName row={row} />
                  </th>
                  {cells(row)}
                </tr>
              ),
            )}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">{words.total}</th>
              {cells(total)}
            </tr>
          </tfoot>
        </table>
      </div>
      {rows.length > MAX_ROWS_SHOWN && <p class="hint">{words.firstRows(whole(MAX_ROWS_SHOWN), whole(rows.length))}</p>}
    </>
  );
}
