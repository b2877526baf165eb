import { en } from "./en.ts";
import { type Language, language } from "./language.ts";
import { ru } from "./ru.ts";

/** Every language must have all that English has. */
export type Words = typeof en;

const WORDS: Record<Language, Words> = { en, ru };

/** The desk's words in the chosen language. A component that calls it is drawn again when that changes. */
export function t(): Words {
  return WORDS[language.value];
}
