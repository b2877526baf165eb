import { fieldName } from "@haulbid/shared/input/errors";
import { weekText } from "@haulbid/shared/input/week-text";
import type { JobRequest, OrderRequest } from "@haulbid/shared/model/order-request";
import type { Zone } from "@haulbid/shared/model/zone";
import { printable } from "@haulbid/shared/runtime/command-line";
import type { OrderReport, Update } from "../../../features/sheets/orders/import-orders.ts";
import type { SheetPlace } from "../../../features/sheets/places/read-places.ts";
import type { Findings, Problem } from "../../../features/sheets/report.ts";
import { flagOf } from "../input/sheet-flags.ts";
import { changesText } from "./change-text.ts";
import { type Column, facts, type Line, table } from "./layout.ts";
import { suppliesText } from "./place-text.ts";
import { amount, counted, joined, measures, money } from "./wording.ts";

const EXAMPLES: Record<string, string> = {
  columns: "LETTER=FIELD, or LETTER=ignore",
  timeZone: "ZONE",
  encoding: "NAME",
  day: "YYYY-MM-DD",
  depot: "PLACE",
  idPrefix: "TEXT",
};

function adviceFor({ name, choices }: NonNullable<Problem["option"]>, column: string | undefined): string {
  const values = choices
    ?.map((choice): string => (name === "columns" ? `${column}=${choice}` : choice))
    .map((choice): string => (/^[\p{L}\d=.-]+$/u.test(choice) ? choice : `"${choice}"`));
  return `Use ${joined([flagOf(name), values?.join(" or ") || EXAMPLES[name]], " ")}.`;
}

function problemText({ row, column, header, value, message, option }: Problem): string {
  const where = joined([
    row !== undefined && `row ${row}`,
    column && joined([`column ${column}`, header && `(${header})`], " "),
    value && `"${value}"`,
  ]);
  return printable(joined([where && `${where}:`, message, option && adviceFor(option, column)], " "));
}

export function refusalText(file: string, { problems, problemCount, columns, fields }: Findings): string {
  const lines = problems.map(problemText);
  if (problemCount > lines.length) lines.push(`and ${amount(problemCount - lines.length)} more`);
  const asked = problems.filter(({ option }): boolean => option?.name === "columns" && option.choices !== undefined);
  if (asked.length > 1)
    lines.push(`To ignore them all: ${asked.map(({ column }) => `--column ${column}=ignore`).join(" ")}`);
  if (asked.length > 0)
    lines.push("An import remembers the answer for files with these titles; --dry-run uses it, and --check does not.");
  if (problems.some(({ address }): boolean => address !== undefined))
    lines.push("`haulbid place choose ADDRESS --at WHERE` settles an address for good.");
  if (problems.some(({ why }): boolean => why.code === "sheet.order-differs"))
    lines.push("To change such orders instead, use --update; with --dry-run it shows each change first.");
  if (problems.some(({ code }): boolean => code === "header" || code === "depot")) {
    const found = columns.map(
      ({ column, header, field }): string => `${column} "${header}"${field ? ` = ${field}` : ""}`,
    );
    lines.push(printable(`Its columns: ${found.join(", ")}.`), `The fields: ${fields.join(", ")}.`);
  }
  return [`${printable(file)} has ${counted(problemCount, "problem")}, and nothing was imported.`, ...lines].join(
    "\n  ",
  );
}

export function warningTexts({
  warnings = [],
  warningCount = 0,
}: Partial<Pick<OrderReport, "warnings" | "warningCount">>): string[] {
  // A note tells of these.
  const texts = warnings
    .filter(({ why }) => why.code !== "warning.unknown-measure")
    .map(({ row, id, path, text }) => `Warning: row ${row}, ${id}, ${fieldName(path)}: ${text}.`);
  if (warningCount > warnings.length) texts.push(`and ${counted(warningCount - warnings.length, "more warning")}`);
  if (warnings.some(({ why }) => why.code === "warning.piece-per-pallet"))
    texts.push("--piece-per-pallet does that; for orders that are added already, use it with --update.");
  return texts;
}

export function updateLines(updates: Update[], count: number, now: number): Line[] {
  const lines = updates.map(({ row, id, changes }): Line => [`Row ${row}, ${id}: ${changesText(changes, now)}`]);
  return count > lines.length ? [...lines, [`and ${amount(count - lines.length)} more`]] : lines;
}

export function sourceLines({ source, columns }: Findings): Line[] {
  const read = columns.flatMap(({ column, header, field, unit }): [string, string][] => {
    return field ? [[`Column ${column}`, joined([header && `${header} →`, field, unit && `in ${unit}`], " ")]] : [];
  });
  const kind =
    source?.sheet === undefined
      ? `${source?.encoding} text, separated by ${source?.separator}s`
      : `sheet ${source.sheet}`;
  return facts([["Read as", kind], ...read]);
}

export function orderTable(orders: OrderRequest[], zone: Zone, width: number): Line[] {
  const when = (time?: number | null): string => (typeof time === "number" ? zone.readingAt(time).slice(0, 16) : "");
  const where = ({ place, lat, lon }: JobRequest): string => place ?? `${lat},${lon}`;
  const between = ({ window, windows = window ? [window] : [] }: JobRequest): string =>
    windows.map((one): string => one.map(when).join("..")).join("; ");
  const columns: Column<OrderRequest>[] = [
    { title: "ORDER", cell: ({ id }): string => id },
    { title: "FROM", cell: ({ pickup }): string => where(pickup) },
    { title: "TO", cell: ({ delivery }): string => where(delivery) },
    { title: "LOAD", cell: ({ load }): string => measures(load) },
    { title: "PIECES", cell: ({ pieces }): string => String(pieces ?? ""), numeric: true },
    { title: "DUE", cell: ({ delivery }): string => when(delivery.due) },
    { title: "REVENUE", cell: ({ revenue }): string => (revenue === undefined ? "" : money(revenue)), numeric: true },
    { title: "PRIORITY", cell: ({ priority }): string => String(priority ?? ""), numeric: true },
    {
      title: "SUBCONTRACT",
      cell: ({ subcontractCost: cost }): string => (cost === undefined ? "" : money(cost)),
      numeric: true,
    },
    { title: "PICKUP WINDOW", cell: ({ pickup }): string => between(pickup), optional: true },
    { title: "DELIVERY WINDOW", cell: ({ delivery }): string => between(delivery), optional: true },
  ];
  return table(columns, orders, width);
}

export function placeTable(places: SheetPlace[], width: number): Line[] {
  const columns: Column<SheetPlace>[] = [
    { title: "PLACE", cell: ({ name }): string => name },
    { title: "POSITION", cell: (place): string => ("lat" in place ? `${place.lat},${place.lon}` : place.address) },
    { title: "OPEN", cell: ({ openingHours }): string => weekText(openingHours ?? {}) },
    {
      title: "DETAILS",
      cell: (place): string => suppliesText("lat" in place ? place : { ...place, address: undefined }),
      optional: true,
    },
  ];
  return table(columns, places, width);
}
