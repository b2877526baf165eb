/** Bytes in, readings out. How the stream is cut into pieces makes no difference, and no input throws. */
export interface Decoder<Reading> {
  push(bytes: Buffer): Reading[];
  /** Frames recognised so far, with or without a reading: the sign that the right device is talking. */
  readonly frames: number;
}

export const KG_PER_POUND = 0.45359237;
