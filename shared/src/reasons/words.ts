import { phraseOf } from "./catalogue.ts";
import type { Reason, Value } from "./reason.ts";

export type Language = "en" | "ru";
type Wording = Language | "text";

export const SLOT = /\{(\w+)(?::([^}]*))?\}/g;
/** The most that a text field between a truck and its dispatcher may hold. */
export const MAX_TEXT_LENGTH = 500;

const RUSSIAN_FORMS: Partial<Record<Intl.LDMLPluralRule, number>> = { one: 0, many: 2 };

function agreeing(forms: string[], count: number, wording: Wording): string {
  if (wording !== "ru") return forms[count === 1 ? 0 : 1];
  return forms[RUSSIAN_FORMS[new Intl.PluralRules("ru").select(count)] ?? 1];
}

function written(value: Value | undefined, wording: Wording, between = ", "): string {
  if (Array.isArray(value)) return value.map((item): string => written(item, wording)).join(between);
  if (typeof value === "object") return worded(value, wording);
  if (typeof value === "number" && wording === "ru") return String(value).replace(".", ",");
  return String(value ?? "?");
}

function worded({ code, values = {} }: Reason, wording: Wording): string {
  const phrase = phraseOf(code);
  if (!phrase) return code;
  return (phrase[wording] ?? phrase.en).replace(SLOT, (_slot, name: string, forms?: string): string =>
    forms ? agreeing(forms.split("|"), Number(values[name]), wording) : written(values[name], wording, phrase.between),
  );
}

/** For a page. */
export function inWords(reason: Reason, language: Language): string {
  return worded(reason, language);
}

/** For a text field or a terminal. */
export function textOf(reason: Reason): string {
  return worded(reason, "text");
}

/** A reason as a message carries it: in words that any version can show, and as data. */
export function told(why: Reason): { reason: string; why: Reason } {
  return { reason: textOf(why).slice(0, MAX_TEXT_LENGTH), why };
}
