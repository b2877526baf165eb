import type { Phrases } from "./phrase.ts";

export const GENERAL = {
  /** Someone's own words, or a reason from a later version. */
  text: { en: "{text}", ru: "{text}" },
  "store.failed": {
    en: "Nothing could be stored. The disk may be full or failing.",
    ru: "Не удалось сохранить данные. Возможно, диск заполнен или неисправен.",
  },
} as const satisfies Phrases;
