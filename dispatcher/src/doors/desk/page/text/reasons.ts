import type { Reason, Value } from "@haulbid/shared/reasons/reason";
import { asSentence } from "@haulbid/shared/reasons/sentence";
import { formFor, money } from "./format.ts";
import { language } from "./language.ts";
import { formsOf } from "./measures.ts";
import { t, type Words } from "./words.ts";

/** A reason of the dispatcher's or one of the desk's own sentences, kept unworded until it is shown. */
export type Why = Reason | ((words: Words) => string);

/** With the measures and sums that it names, at any depth, as the desk has them. */
function inOwnTerms({ code, values = {} }: Reason): Reason {
  const inner = (value: string | Reason): string | Reason => (typeof value === "object" ? inOwnTerms(value) : value);
  const own = Object.entries(values).map(([name, value]): [string, Value] => {
    if ((name === "cost" || name === "price") && typeof value === "number") return [name, money(value)];
    if (name === "measure") return [name, formFor(Number(values.size), formsOf(String(value)))];
    if (name === "measures")
      return [name, [value].flat().map((one): string => formsOf(String(one)).within ?? formsOf(String(one)).other)];
    return [name, Array.isArray(value) ? value.map(inner) : typeof value === "number" ? value : inner(value)];
  });
  return { code, values: Object.fromEntries(own) };
}

export function sentence(why: Why): string {
  return typeof why === "function" ? why(t()) : asSentence(inOwnTerms(why), language.value);
}
