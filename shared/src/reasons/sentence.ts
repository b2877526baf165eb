import { phraseOf } from "./catalogue.ts";
import type { Reason } from "./reason.ts";
import { inWords, type Language } from "./words.ts";

function beginsWithAName({ code, values }: Reason, language: Language): boolean {
  const slot = /^\{(\w+)\}/.exec(phraseOf(code)?.[language] ?? "")?.[1];
  if (slot === undefined) return false;
  const [first] = [values?.[slot]].flat();
  return typeof first !== "object" || beginsWithAName(first, language);
}

/** For a page, where a reason stands by itself. It gets a capital, unless it begins with what a user wrote. */
export function asSentence(why: Reason, language: Language): string {
  const words = inWords(why, language);
  return beginsWithAName(why, language) ? words : words.charAt(0).toUpperCase() + words.slice(1);
}
