import type { JobRequest } from "@haulbid/shared/model/order-request";
import type { ComponentChildren, VNode } from "preact";
import type { Address } from "../../../../features/addresses/address.ts";
import type { OrderReport } from "../../../../features/sheets/orders/import-orders.ts";
import type { Problem } from "../../../../features/sheets/report.ts";
import { today } from "../state/fleet.ts";
import { amount, joined, moment, money } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { orderWords } from "../text/orders.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { AddressLabel } from "../ui/address-list.tsx";
import { ChangeList, fieldText } from "../ui/change-list.tsx";
import { Notice } from "../ui/states.tsx";
import type { Report } from "./import-dialog.tsx";

type Cells = ComponentChildren[];

function Grid({ title, heads, rows }: { title: string; heads: string[]; rows: Cells[] }): VNode {
  return (
    <table class="grid">
      <caption>{title}</caption>
      <thead>
        <tr>
          {heads.map(
            (head): VNode => (
              <th key={head} scope="col">
                {head}
              </th>
            ),
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map(
          (cells, index): VNode => (
            <tr key={index}>
              {cells.map(
                (cell, column): VNode => (
                  <td key={column}>{cell}</td>
                ),
              )}
            </tr>
          ),
        )}
      </tbody>
    </table>
  );
}

function problemCells({ code, row, column, header, value, why }: Problem): Cells {
  const cause = (
    <>
      <strong>{t().sheet.problems[code]}</strong> {sentence(why)}
    </>
  );
  return [row, joined([column, header], ": "), value, cause];
}

function placeText({ place, lat, lon }: JobRequest, address?: Address): VNode | string {
  if (address) return <AddressLabel address={address} />;
  return place ?? `${lat},${lon}`;
}

function previewCells(shown: Report["preview"][number], report: Report): Cells {
  const isUpdate = "updates" in report && report.updates.some(({ row }): boolean => row === shown.row);
  const known = shown.known && <span class="badge">{isUpdate ? orderWords().sheet.willChange : t().sheet.known}</span>;
  if ("place" in shown) return [shown.row, shown.place.name, shown.place.lat, shown.place.lon, known];
  const { id, pickup, delivery, load, pieces = 1, revenue = 0 } = shown.order;
  const deadline = delivery.due ?? delivery.window?.[1];
  const due = deadline && moment(deadline, today.value);
  return [
    shown.row,
    id,
    placeText(pickup, shown.addresses?.pickup),
    placeText(delivery, shown.addresses?.delivery),
    measures(load),
    amount(pieces),
    money(revenue),
    due,
    known,
  ];
}

function OrderFindings({ report: { warnings, warningCount, updates, updateCount } }: { report: OrderReport }): VNode {
  const [words, { sheet, terms }] = [orderWords().sheet, t()];
  const titled = (title: string, hidden: number): string =>
    joined([title, hidden > 0 && `(${words.more(hidden)})`], " ");
  // A note tells of these.
  const ofRows = warnings.filter(({ why }): boolean => why.code !== "warning.unknown-measure");
  return (
    <>
      {ofRows.length > 0 && (
        <Notice tone="warn">
          <Grid
            title={titled(words.warnings, warningCount - warnings.length)}
            heads={[sheet.row, terms.name, sheet.column, sheet.problem]}
            rows={ofRows.map(({ row, id, path, why }) => [row, id, fieldText(path), sentence(why)])}
          />
        </Notice>
      )}
      {updates.length > 0 && (
        <Grid
          title={titled(words.changes, updateCount - updates.length)}
          heads={[sheet.row, terms.name, words.willChange]}
          rows={updates.map(({ row, id, changes }) => [row, id, <ChangeList key={id} changes={changes} />])}
        />
      )}
    </>
  );
}

/** What the dispatcher made of a file: its verdict, every bad cell, and the first good rows. */
export function Findings({ report, children }: { report: Report; children?: ComponentChildren }): VNode {
  const { ok, counts, problems, problemCount, notes, preview } = report;
  const { sheet: words, terms, piecesLabel } = t();
  const orderHeads = [terms.pickup, terms.delivery, terms.load, piecesLabel, terms.revenue, terms.due];
  const heads = preview.some((shown): boolean => "place" in shown) ? [words.latitude, words.longitude] : orderHeads;
  return (
    <>
      <Notice tone={ok ? "good" : "bad"}>
        {ok ? words.summary(counts.rows, counts.new, counts.known) : words.refused(problemCount)}
        {ok && "updates" in report && report.updateCount > 0 && ` ${orderWords().sheet.updated(report.updateCount)}`}
      </Notice>
      {children}
      {problems.length > 0 && (
        <Grid
          title={words.problemsTitle(problems.length, problemCount)}
          heads={[words.row, words.column, words.value, words.problem]}
          rows={problems.map(problemCells)}
        />
      )}
      {"updates" in report && <OrderFindings report={report} />}
      {notes.map(
        ({ code, why }): VNode => (
          <p key={code} class="hint">
            {sentence(why)}
          </p>
        ),
      )}
      {preview.length > 0 && (
        <Grid
          title={words.preview}
          heads={[words.row, terms.name, ...heads, ""]}
          rows={preview.map((shown) => previewCells(shown, report))}
        />
      )}
    </>
  );
}
