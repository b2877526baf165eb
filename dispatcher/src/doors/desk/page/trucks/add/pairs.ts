import { Refusal } from "../../state/refusal.ts";
import type { Why } from "../../text/reasons.ts";

/** The two values under a path, if both are given. One alone is refused, beside the other's input. */
export function pairAt<Value>(
  path: string,
  read: (name: string) => Value | undefined,
  why: Why,
): [Value, Value] | undefined {
  const [first, second] = [read(`${path}.0`), read(`${path}.1`)];
  if (first !== undefined && second !== undefined) return [first, second];
  if (first === undefined && second === undefined) return undefined;
  throw Refusal.ofField(`${path}.${first === undefined ? 0 : 1}`, why);
}
