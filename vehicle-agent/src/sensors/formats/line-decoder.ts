import type { Decoder } from "./decoder.ts";

/** For formats whose frames end with CR, LF or both. */
export abstract class LineDecoder<Reading> implements Decoder<Reading> {
  frames = 0;
  private unfinished = "";

  /** Of a longer line only the end is kept, since a frame may follow noise with no line break between. */
  constructor(
    private readonly maxLineLength: number,
    private readonly encoding: "latin1" | "ascii" = "latin1",
  ) {}

  push(bytes: Buffer): Reading[] {
    const lines = (this.unfinished + bytes.toString(this.encoding)).split(/[\r\n]/);
    this.unfinished = (lines.pop() ?? "").slice(-this.maxLineLength);
    return lines.flatMap((line): Reading[] => (line === "" ? [] : this.decode(line.slice(-this.maxLineLength))));
  }

  protected abstract decode(line: string): Reading[];
}
