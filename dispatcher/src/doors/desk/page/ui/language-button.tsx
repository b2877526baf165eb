import type { VNode } from "preact";
import { chooseLanguage, type Language, language } from "../text/language.ts";

const OWN_NAMES: Record<Language, string> = { en: "English", ru: "Русский" };

/** It names the other language in that language, for someone who cannot read this one. */
export function LanguageButton(): VNode {
  const other = language.value === "en" ? "ru" : "en";
  return (
    <button type="button" class="button plain" lang={other} onClick={(): void => chooseLanguage(other)}>
      {OWN_NAMES[other]}
    </button>
  );
}
