import type { Cell } from "../files/grid.ts";

/** Undefined for any other word. */
export function yesOrNo(cell: Cell | undefined): boolean | undefined {
  const text = String(cell);
  if (/^(1|x|y|yes|true|j|ja|wahr|да|истина|\+|✓)$/i.test(text)) return true;
  return /^(0|n|no|none|false|nein|falsch|нет|ложь)$/i.test(text) ? false : undefined;
}
