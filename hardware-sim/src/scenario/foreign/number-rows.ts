export interface Row {
  /** From 1, as an editor counts. */
  line: number;
  cells: string[];
  semicolons: boolean;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** In a file that went through a spreadsheet, this may be 1.234 or 1234. */
const GROUPED = /^-?[1-9]\d{0,2},\d{3}$/;

/** Commas separate cells only where nothing else does. */
function cellsOf(line: string): string[] {
  const [content] = line
    .replaceAll('"', " ")
    .replaceAll("\u2212", "-")
    .split(/^\s*#|#\s/);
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
    .map((line, index): Row => ({ line: index + 1, cells: cellsOf(line), semicolons: /\d"?;/.test(line) }))
    .filter(({ cells }): boolean => cells.length > 0);
}

/** Where a comma is the decimal mark, a point before three digits may mark thousands. */
export function findDoubtfulPoint(rows: Row[]): { line: number; cell: string } | undefined {
  const usesCommas = ({ cells, semicolons }: Row): boolean => semicolons || cells.join("").includes(",");
  if (!rows.some(usesCommas)) return undefined;
  for (const { line, cells } of rows) {
    const cell = cells.find((text): boolean => text.includes(".") && GROUPED.test(text.replace(".", ",")));
    if (cell) return { line, cell };
  }
  return undefined;
}

/** NaN for anything but a plain number, with a decimal point or an unmistakable decimal comma. */
export function numberIn(cell: string): number {
  const text = GROUPED.test(cell) ? cell : cell.replace(",", ".");
  return NUMBER.test(text) ? Number(text) : Number.NaN;
}
