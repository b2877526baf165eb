import { printable } from "@haulbid/shared/runtime/command-line";
import stringWidth from "string-width";

const TONE_CODES = { strong: 1, faint: 2, bad: 31, good: 32, warning: 33, busy: 36 } as const;
export type Tone = keyof typeof TONE_CODES;

/** Any text at all: only `paint` turns it into what a terminal gets, and that escapes it. */
export type Span = string | { text: string; tone: Tone };
export type Line = Span[];

export interface Column<Row> {
  title: string;
  /** A column with no text in any row is left out. */
  cell(row: Row): Span;
  /** Set to the right, and never cut short. */
  numeric?: boolean;
  /** Gives way when the table is too wide, the last one first. */
  optional?: boolean;
}

interface FilledColumn extends Pick<Column<never>, "numeric" | "optional"> {
  /** The title, then the rows. */
  cells: Span[];
  width: number;
}

const GAP = "  ";
/** Text is cut to the first width before an optional column goes, and to the second once none is left. */
const COMFORTABLE_WIDTH = 26;
const NARROWEST_WIDTH = 6;
const GRAPHEMES = new Intl.Segmenter();

export const toned = (tone: Tone | undefined, text: string): Span => (tone ? { text, tone } : text);
const textOf = (span: Span): string => printable(typeof span === "string" ? span : span.text);
const toneOf = (span: Span): Tone | undefined => (typeof span === "string" ? undefined : span.tone);

function cut(text: string, width: number): string {
  if (stringWidth(text) <= width) return text;
  let [kept, room] = ["", width - 1];
  for (const { segment } of GRAPHEMES.segment(text)) {
    room -= stringWidth(segment);
    if (room < 0) break;
    kept += segment;
  }
  return width > 0 ? `${kept}…` : "";
}

export function paint(line: Line, { width = Infinity, colour = false } = {}): string {
  let [painted, room] = ["", width];
  for (const span of line) {
    const [whole, tone] = [textOf(span), toneOf(span)];
    const text = cut(whole, room);
    painted += colour && tone && text ? `\x1b[${TONE_CODES[tone]}m${text}\x1b[0m` : text;
    if (text !== whole) break;
    room -= stringWidth(text);
  }
  return painted.trimEnd();
}

function widthOf(columns: FilledColumn[], textLimit: number): number {
  const widths = columns.map(({ numeric, width }): number => (numeric ? width : Math.min(width, textLimit)));
  return widths.reduce((sum, width): number => sum + width + GAP.length, -GAP.length);
}

function fit(columns: FilledColumn[], width: number): FilledColumn[] {
  if (widthOf(columns, Infinity) <= width) return columns;
  const spare = columns.findLastIndex(({ optional }): boolean => optional === true);
  if (spare >= 0 && widthOf(columns, COMFORTABLE_WIDTH) > width) return fit(columns.toSpliced(spare, 1), width);
  let limit = width;
  while (limit > NARROWEST_WIDTH && widthOf(columns, limit) > width) limit--;
  return columns.map((column): FilledColumn => {
    return column.numeric ? column : { ...column, width: Math.min(column.width, limit) };
  });
}

function padded({ cells, width, numeric }: FilledColumn, row: number): Line {
  const text = cut(textOf(cells[row]), width);
  const [span, padding] = [toned(toneOf(cells[row]), text), " ".repeat(width - stringWidth(text))];
  return numeric ? [padding, span, GAP] : [span, padding, GAP];
}

/** A line of titles, then a line for each row. */
export function table<Row>(columns: Column<Row>[], rows: Row[], width = Infinity): Line[] {
  const filled = columns.flatMap(({ title, cell, numeric, optional }): FilledColumn[] => {
    const cells = [toned("faint", title), ...rows.map(cell)];
    const widths = cells.map((span): number => stringWidth(textOf(span)));
    const widest = widths.reduce((most, other): number => Math.max(most, other));
    return widths.slice(1).some(Boolean) ? [{ cells, numeric, optional, width: widest }] : [];
  });
  const shown = fit(filled, width);
  return Array.from({ length: rows.length + 1 }, (_, row): Line => {
    return shown.flatMap((column): Line => padded(column, row)).slice(0, -1);
  });
}

/** Labelled values, one a line. A label with no value is left out. */
export function facts(entries: [label: string, value: Span | undefined][]): Line[] {
  const shown = entries.filter((entry): entry is [string, Span] => Boolean(entry[1]));
  const width = Math.max(...shown.map(([label]): number => label.length));
  return shown.map(([label, value]): Line => [toned("faint", label.padEnd(width)), GAP, value]);
}

export function indented(lines: Line[], depth = 2): Line[] {
  return lines.map((line): Line => [" ".repeat(depth), ...line]);
}
