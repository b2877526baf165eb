import type { Weight } from "../readings.ts";
import { KG_PER_POUND } from "./decoder.ts";
import { LineDecoder } from "./line-decoder.ts";
import { decimal } from "./sentence.ts";

const MAX_LINE_LENGTH = 32;
/** With no checksum, the value's fixed width is what exposes a lost or added byte. */
const FRAME = /(ST|US|OL),(GS|NT|TR),([+-])([\d., ]{7}) ?(kg|lb|t) ?$/;
const KG_PER_UNIT: Record<string, number> = { kg: 1, lb: KG_PER_POUND, t: 1000 };

/** A&D and the indicators that copy it: `ST,GS,+0001234kg`. */
export class AndDecoder extends LineDecoder<Weight> {
  constructor() {
    // Decoding as ASCII clears the top bit, which holds the parity when the indicator sends seven data bits.
    super(MAX_LINE_LENGTH, "ascii");
  }

  protected decode(line: string): Weight[] {
    const match = FRAME.exec(line);
    if (!match) return [];
    this.frames++;
    const [, state, kind, sign, digits, unit] = match;
    const value = decimal(sign + digits.trimStart().replace(",", "."));
    // TR is the indicator's stored tare, not what lies on the scale.
    if (value === undefined || state === "OL" || kind === "TR") return [];
    return [{ kg: value * KG_PER_UNIT[unit], stable: state === "ST" }];
  }
}
