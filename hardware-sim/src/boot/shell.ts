import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";

const ENDED = /^--- ended with (\d+)$/;

/** A shell at the far end of two streams, which runs one command at a time. */
export class Shell {
  private readonly lines: AsyncIterator<string>;
  private last: Promise<unknown>;

  /** The shell says one line when it is there. `whyGone` explains an end of its output. */
  constructor(
    private readonly input: Writable,
    output: Readable,
    private readonly whyGone: () => string,
  ) {
    input.on("error", (): void => {});
    this.lines = createInterface(output)[Symbol.asyncIterator]();
    this.last = this.lines.next();
  }

  /** Resolves to all that it printed, and rejects with that unless it exits with 0. */
  run(command: string): Promise<string> {
    const result = this.last.then((): Promise<string> => this.execute(command));
    this.last = result.catch((): void => {});
    return result;
  }

  private async execute(command: string): Promise<string> {
    this.input.write(`(${command}) </dev/null; printf '\\n--- ended with %s\\n' $?\n`);
    const printed: string[] = [];
    for (;;) {
      const { done, value } = await this.lines.next();
      const status = done ? undefined : ENDED.exec(value)?.[1];
      if (status === "0") return printed.join("\n").trim();
      if (done || status) throw new Error(`${command}: ${done ? this.whyGone() : value}\n${printed.join("\n")}`);
      printed.push(value);
    }
  }
}
