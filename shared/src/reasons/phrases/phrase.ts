/**
 * One reason in words. `{name}` stands for a value, and `{name:piece|pieces}` for the word that agrees with that
 * number: one and other in English; one, few and many in Russian. A value named `why` is itself a reason.
 */
export interface Phrase {
  /** For the pages, so it names no flag, no field's path and no shell command. */
  en: string;
  ru: string;
  /** For the text fields and the terminal, where that differs from `en`. Programs may rely on it, so it never changes. */
  text?: string;
  /** What parts the items of a list; a comma by default. */
  between?: string;
}

export type Phrases = Record<string, Phrase>;
