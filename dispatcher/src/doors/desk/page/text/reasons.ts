import { language } from "./language.ts";
import { RU_REASONS } from "./ru-reasons.ts";

const PATTERNS = Object.entries(RU_REASONS).map(([english, russian]): [RegExp, string] => {
  const literal = english.replace(/[.*+?^$()|[\]\\]/g, "\\$&");
  return [new RegExp(`^${literal.replaceAll("{}", "(.+?)")}$`), russian];
});

function inRussian(text: string): string {
  for (const [pattern, russian] of PATTERNS) {
    const values = pattern.exec(text)?.slice(1);
    if (values) return russian.replaceAll("{}", (): string => values.shift() ?? "");
  }
  return text;
}

/** Trucks and the ledger give their reasons in English. One that has no translation is shown as it came. */
export function reasonText(text: string): string {
  return language.value === "ru" ? inRussian(text) : text;
}
