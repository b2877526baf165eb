import type { Weight } from "../readings.ts";
import { KG_PER_POUND } from "./decoder.ts";
import { LineDecoder } from "./line-decoder.ts";
import { decimal, sentencesIn } from "./sentence.ts";

const MAX_LINE_LENGTH = 128;
const MAX_AXLE_GROUPS = 32;
const BLOCK_START = "$OAWTS*00";
const BLOCK_END = "$OAWTE*00";

/** Right Weigh axle scales. A block that has lost a line would read an axle too light, so any damage voids it. */
export class RightWeighDecoder extends LineDecoder<Weight> {
  /** Pounds by gauge and axle name, while the block is whole so far. */
  private block?: Map<string, number>;

  constructor() {
    super(MAX_LINE_LENGTH);
  }

  protected decode(line: string): Weight[] {
    if (line === BLOCK_END) return this.finishBlock();
    if (line.endsWith(BLOCK_START)) {
      this.frames++;
      this.block = new Map();
    } else if (!this.addAxleGroup(line)) this.block = undefined;
    return [];
  }

  private addAxleGroup(line: string): boolean {
    // Anything before the sentence is what remains of another one.
    if (line.lastIndexOf("$") !== 0 || line.indexOf("*") !== line.length - 3) return false;
    const [type, axle, field, gauge] = sentencesIn(line)[0] ?? [];
    if (type !== "RWAWT") return type !== undefined;
    this.frames++;
    if (!this.block) return false;
    const [pounds, group] = [decimal(field), `${gauge},${axle}`];
    // A repeated group means that two blocks have run together.
    if (pounds === undefined || this.block.has(group) || this.block.size >= MAX_AXLE_GROUPS) return false;
    this.block.set(group, pounds);
    return true;
  }

  private finishBlock(): Weight[] {
    this.frames++;
    const groups = [...(this.block?.values() ?? [])];
    this.block = undefined;
    if (groups.length === 0) return [];
    return [{ kg: groups.reduce((sum, pounds): number => sum + pounds) * KG_PER_POUND, stable: true }];
  }
}
