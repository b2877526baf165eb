import type { CATALOGUE, Code } from "./catalogue.ts";

export type Value = string | number | Reason | (string | Reason)[];

/** Why something is so, as data. It travels in a field named `why`, beside the same in English. */
export interface Reason {
  code: string;
  values?: Record<string, Value>;
}

type NamesIn<Template> = Template extends `${string}{${infer Slot}}${infer Rest}`
  ? (Slot extends `${infer Name}:${string}` ? Name : Slot) | NamesIn<Rest>
  : never;
type NamesOf<C extends Code> = NamesIn<(typeof CATALOGUE)[C][keyof (typeof CATALOGUE)[C]]>;
type ValuesOf<C extends Code> = [NamesOf<C>] extends [never] ? [] : [values: Record<NamesOf<C>, Value>];

/** The compiler checks that the values are those which the code's phrase names. */
export function because<C extends Code>(code: C, ...[values]: ValuesOf<C>): Reason {
  return values ? { code, values } : { code };
}

/** Where a request is wrong, such as `["orders", 0, "pickup", "place"]`, and why. */
export interface FieldProblem {
  path: (string | number)[];
  why: Reason;
}
