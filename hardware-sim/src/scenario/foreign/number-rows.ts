export interface Row {
  /** From 1, as an editor counts. */
  line: number;
  cells: string[];
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** In a file that went through a spreadsheet, this may be 1.234 or 1234. */
const GROUPED = /^-?[1-9]\d{0,2},\d{3}$/;

/** Commas separate cells only where nothing else does. */
function cellsOf(line: string): string[] {
  const [content] = line.replaceAll('"', " ").replaceAll("\u2212", "-").split("#");
  const filled = content.replace(/[\s,;]+$/, "").trim();
  if (filled === "") return [];
  if (filled.includes(";")) return filled.split(/\s*;\s*/);
  return /^[^\s,]+\s*,\s*[^\s,]*\s*,|^[^\s]+,\s|^[^\s]+$/.test(filled) ? filled.split(/\s*,\s*/) : filled.split(/\s+/);
}

/** The lines of a text table that hold anything but a comment. DOS ended a file with Ctrl-Z. */
export function rowsOf(text: string): Row[] {
  return text
    .split("\x1a")[0]
    .split(/\r\n|\r|\n/)
    .map((line, index): Row => ({ line: index + 1, cells: cellsOf(line) }))
    .filter(({ cells }): boolean => cells.length > 0);
}

/** NaN for anything but a plain number, with a decimal point or an unmistakable decimal comma. */
export function numberIn(cell: string): number {
  const text = GROUPED.test(cell) ? cell : cell.replace(",", ".");
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}
