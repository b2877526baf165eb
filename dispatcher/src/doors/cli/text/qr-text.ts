/** By whether the upper module is black, and then the lower. */
const BLOCKS = [" ", "▄", "▀", "█"];
/** A camera needs these colours, whatever the terminal's theme. */
const [BLACK_ON_WHITE, PLAIN] = ["\x1b[30;107m", "\x1b[0m"];

/** A QR code from `truck.link` for a terminal, two rows to a line. */
export function qrText(rows: string[]): string {
  const lineAt = (index: number): string =>
    [...rows[index]].map((upper, column): string => BLOCKS[2 * +upper + +(rows[index + 1]?.[column] ?? 0)]).join("");
  return rows.map((_row, index): string => (index % 2 ? "" : `${BLACK_ON_WHITE}${lineAt(index)}${PLAIN}\n`)).join("");
}
