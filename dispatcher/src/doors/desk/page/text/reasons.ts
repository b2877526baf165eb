import type { Reason } from "@haulbid/shared/reasons/reason";
import { asSentence } from "@haulbid/shared/reasons/sentence";
import { language } from "./language.ts";
import { t, type Words } from "./words.ts";

/** A reason of the dispatcher's or one of the desk's own sentences, kept unworded until it is shown. */
export type Why = Reason | ((words: Words) => string);

export function sentence(why: Why): string {
  return typeof why === "function" ? why(t()) : asSentence(why, language.value);
}
