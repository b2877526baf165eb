import { expect, test } from "vitest";
import { CATALOGUE } from "./catalogue.ts";
import { heard } from "./heard.ts";
import type { Phrase } from "./phrases/phrase.ts";
import { because } from "./reason.ts";
import { inWords, SLOT, textOf } from "./words.ts";

const phrases = Object.entries<Phrase>(CATALOGUE);
const namesIn = (template: string) => new Set([...template.matchAll(SLOT)].map(([, name]) => name));
const failing = (check: (phrase: Phrase) => boolean) => phrases.filter(([, one]) => !check(one)).map(([code]) => code);

test("both languages name the same values", () => {
  expect(failing(({ en, ru }) => `${[...namesIn(en)].sort()}` === `${[...namesIn(ru)].sort()}`)).toEqual([]);
});

test("a phrase with words of its own has them in Russian too", () => {
  expect(failing(({ en, ru }) => !/[a-z]/i.test(en.replace(SLOT, "")) || /[а-я]/i.test(ru))).toEqual([]);
});

test("a word that agrees with a number has all its forms", () => {
  const hasForms = (template: string, count: number) =>
    [...template.matchAll(SLOT)].every(([, , forms]) => !forms || forms.split("|").length === count);
  expect(failing(({ en, ru, text = en }) => hasForms(en, 2) && hasForms(text, 2) && hasForms(ru, 3))).toEqual([]);
});

test("no page's phrase names a flag, a field's path or a shell command", () => {
  const forTerminals =
    /--[a-z]|`|\w\[\d|\b(pickup|delivery|orders?)\.[a-z]|\b[a-z]+[A-Z][a-z]+|haulbid(-agent)? [a-z]+ [a-z-]+`/;
  expect(failing(({ en, ru }) => !forTerminals.test(`${en} ${ru}`.replace(SLOT, "")))).toEqual([]);
});

test("reasons nest, and words agree with numbers", () => {
  const group = (count: number) => because("held.refused-by-many", { count, why: because("market.offline") });
  const reason = because("held.refused", { groups: [group(21), group(4), group(11)] });
  expect(inWords(reason, "ru")).toBe("21 машина: нет связи | 4 машины: нет связи | 11 машин: нет связи");
  expect(textOf(group(4))).toBe("4 trucks: it is offline");
});

test("a user's text is not read as a phrase", () => {
  expect(inWords(because("text", { text: "{text} $& {why}" }), "ru")).toBe("{text} $& {why}");
});

test("a sentence with no code gets the code that gives it", () => {
  expect(inWords(heard("the pickup at Main Street is off the map"), "ru")).toBe("погрузка Main Street лежит вне карты");
  expect(heard("it is offline")).toEqual({ code: "market.offline" });
  expect(heard("the bids do not add up to its 12 pieces within minPieces and maxTrucks")).toEqual({
    code: "held.too-few-within-limits",
    values: { pieces: "12" },
  });
});

test("a code from a later version is shown by its text", () => {
  expect(inWords(heard("it is being washed", { code: "refusal.washing" }), "ru")).toBe("it is being washed");
  const nested = because("held.refused-by", { trucks: ["t1"], why: { code: "constructor" } });
  expect(textOf(heard("t1: it is being washed", nested))).toBe("t1: it is being washed");
});
