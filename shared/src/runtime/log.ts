type Write = (facts: object, message: string) => void;

/** The part of pino that the logic uses, so that a replay need not load it. */
export interface Log {
  info: Write;
  warn: Write;
  error: Write;
}
