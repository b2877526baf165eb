// Wrapping is off, so that a terminal that draws some character wider than expected does not scroll.
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l";
const LEAVE = "\x1b[?7h\x1b[?25h\x1b[?1049l";
/** q on an English and on a Russian keyboard, Ctrl-C and Ctrl-D. */
const QUIT_KEYS = ["q", "Q", "й", "Й", "\x03", "\x04"];

/** The terminal's alternate screen. Closing it, or any exit, leaves the terminal as it was found. */
export class Screen {
  private shown: string[] = [];

  constructor(private readonly events: { onResize(): void; onQuit(): void }) {
    process.stdout.write(ENTER);
    process.stdout.on("resize", this.resize);
    process.on("exit", this.close);
    if (process.stdin.isTTY) process.stdin.setRawMode(true).setEncoding("utf8").on("data", this.readKeys);
  }

  /** Sends only the lines that have changed. */
  draw(lines: string[]): void {
    const changes = lines.map((line, row): string =>
      line === this.shown[row] ? "" : `\x1b[${row + 1}H\x1b[2K${line}`,
    );
    this.shown = lines;
    process.stdout.write(changes.join(""));
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    process.stdout.off("resize", this.resize).write(LEAVE);
    if (process.stdin.isTTY) process.stdin.off("data", this.readKeys).setRawMode(false).pause();
  };

  private readonly resize = (): void => {
    this.shown = [];
    this.events.onResize();
  };

  private readonly readKeys = (keys: string): void => {
    // Function keys send sequences that may hold a Q.
    if (!keys.startsWith("\x1b") && QUIT_KEYS.some((key): boolean => keys.includes(key))) this.events.onQuit();
  };
}
