import type { FleetStatus } from "@haulbid/dispatcher/features/figures/fleet-commands";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";
import { printable } from "@haulbid/shared/runtime/command-line";
import stringWidth from "string-width";
import type { News } from "./feed.ts";
import { describeTotals, describeTrucks, elapsed } from "./wording.ts";

const [BOLD, DIM, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN] = [1, 2, 31, 32, 33, 34, 35, 36];
const COLOURS: Record<News["kind"], number> = {
  order: CYAN,
  bids: DIM,
  award: YELLOW,
  held: RED,
  trade: MAGENTA,
  load: BLUE,
  unload: GREEN,
  pause: BOLD,
  road: RED,
  note: DIM,
};
/** Rows that the panel leaves to the feed. */
const FEED_ROWS = 6;
const TOTALS_EVERY_MS = 20_000;

/** A scrolling feed. On a terminal a panel of trucks, totals and hints stays below it; elsewhere totals join the feed. */
export class Screen {
  private readonly hasPanel: boolean;
  private panel: string[] = [];
  private totalsShownAt = Date.now();

  constructor(
    private readonly out: NodeJS.WriteStream,
    private readonly zero: number,
    private readonly hints: string[],
  ) {
    this.hasPanel = out.isTTY && out.columns > 0 && process.env.TERM !== "dumb";
    if (!this.hasPanel) out.write(asText([...hints.map(printable), ""]));
  }

  show(news: News[], status: FleetStatus, trucks: TruckView[]): void {
    const lines = news.map(({ time, kind, text }): string => this.line(time, kind, COLOURS[kind], text));
    const erase = this.erasePanel();
    if (this.hasPanel) this.panel = this.drawPanel(status, trucks);
    else if (Date.now() > this.totalsShownAt + TOTALS_EVERY_MS) {
      this.totalsShownAt = Date.now();
      lines.push(this.line(status.now, "totals", BOLD, describeTotals(status).join(" ")));
    }
    this.out.write(
      erase + asText([...lines, ...this.panel.map((line, row): string => this.paint(line, row === 0 && DIM))]),
    );
  }

  close(): void {
    this.out.write(this.erasePanel());
  }

  private line(time: number, label: string, colour: number, text: string): string {
    return `${this.paint(elapsed(time - this.zero), DIM)} ${this.paint(label.padEnd(6), colour)} ${printable(text)}`;
  }

  private paint(text: string, colour: number | false): string {
    return colour && this.hasPanel && this.out.hasColors() ? `\x1b[${colour}m${text}\x1b[0m` : text;
  }

  /** The cursor cannot go back above the window, so what does not fit is left out: trucks first, then hints. */
  private drawPanel(status: FleetStatus, trucks: TruckView[]): string[] {
    const rule = `── ${elapsed(status.now - this.zero)} `.padEnd(this.out.columns - 1, "─");
    const truckLines = describeTrucks(trucks, status.now, this.zero);
    const rest = [...describeTotals(status), "", ...this.hints];
    const panel = (): string[] => [rule, ...truckLines, ...rest].map(printable);
    while (this.rowsOf(panel()) > this.out.rows - FEED_ROWS && (truckLines.pop() ?? rest.pop()) !== undefined);
    return panel();
  }

  private rowsOf(lines: string[]): number {
    return lines.reduce((rows, line): number => rows + Math.max(1, Math.ceil(stringWidth(line) / this.out.columns)), 0);
  }

  private erasePanel(): string {
    const rows = this.rowsOf(this.panel);
    this.panel = [];
    return rows > 0 ? `\r\x1b[${rows}A\x1b[J` : "";
  }
}

function asText(lines: string[]): string {
  return lines.map((line): string => `${line}\n`).join("");
}
