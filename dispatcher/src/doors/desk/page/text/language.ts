import { effect } from "@preact/signals";
import { storedChoice } from "../browser/stored.ts";

export const LANGUAGES = ["en", "ru"] as const;
export type Language = (typeof LANGUAGES)[number];

const preferred = navigator.languages.flatMap(
  (tag): Language | [] => LANGUAGES.find((known): boolean => known === tag.split("-")[0]) ?? [],
);

export const [language, chooseLanguage] = storedChoice("language", LANGUAGES, preferred[0] ?? "en");

/** The browser's own variety of the chosen language, which decides the clock and the order of a date. */
export function locale(): string {
  return navigator.languages.find((tag): boolean => tag.split("-")[0] === language.value) ?? language.value;
}

effect((): void => {
  document.documentElement.lang = language.value;
});
