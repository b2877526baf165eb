import type { Phrases } from "./phrase.ts";

/** What is wrong with one field. It is shown beside the field, so it does not name it. */
export const FIELDS = {
  "field.wrong": { en: "Some of what was entered is wrong.", ru: "Часть введённых данных неверна." },
  "field.missing": { en: "must be filled in", ru: "нужно заполнить", text: "is missing" },
  "field.unknown": {
    en: "is not known to this version",
    ru: "неизвестно этой версии",
    text: "unknown field; check its spelling, or remove it",
  },
  "field.invalid": { en: "is not written as expected", ru: "записано в неверном виде" },
  "field.unfinished-time": { en: "the date or time is not complete", ru: "дата или время указаны не полностью" },
  "field.not-a-number": { en: "must be a number", ru: "нужно число" },
  "field.not-whole": { en: "must be a whole number", ru: "нужно целое число" },
  "field.not-one-of": { en: "must be one of {choices}", ru: "допустимые значения: {choices}" },
  "field.empty": { en: "must not be empty", ru: "не может быть пустым" },
  "field.negative": { en: "must not be negative", ru: "не может быть отрицательным" },
  "field.too-small": { en: "must be at least {least}", ru: "не меньше {least}" },
  "field.not-above": { en: "must be above {least}", ru: "должно быть больше {least}" },
  "field.too-large": { en: "must be at most {most}", ru: "не больше {most}" },
  "field.too-short": {
    en: "must be at least {least} {least:character|characters}",
    ru: "не короче {least} {least:символа|символов|символов}",
  },
  "field.too-long": {
    en: "must be at most {most} {most:character|characters}",
    ru: "не длиннее {most} {most:символа|символов|символов}",
  },
  "field.too-few": { en: "must hold at least {least}", ru: "нужно указать не меньше {least}" },
  "field.too-many": { en: "must hold at most {most}", ru: "можно указать не больше {most}" },
  "field.too-many-measures": { en: "must have at most {most} measures", ru: "не больше {most} единиц измерения" },
  "field.reserved-mark": {
    en: "must not begin with {mark}, which marks hand-overs",
    ru: "не может начинаться с {mark}: так обозначаются перегрузки",
  },
  "field.no-place": {
    en: "give a place, or a point on the map",
    ru: "укажите место или точку на карте",
    text: "give a place, or else lat and lon",
  },
  "field.closes-before-opening": { en: "closes before it opens", ru: "конец раньше начала" },
  "field.closes-before-pickup": {
    en: "closes before the pickup's window opens",
    ru: "закрывается раньше, чем откроется окно погрузки",
  },
  "field.centuries-ahead": {
    en: "lies centuries ahead; check the year",
    ru: "это через несколько веков; проверьте год",
    text: "lies centuries ahead; check the year, and give Unix time in seconds, not milliseconds",
  },
  "field.over-a-year": { en: "is longer than a year; check its unit", ru: "дольше года; проверьте единицу времени" },
  "field.skipped-time": {
    en: "the clocks go forward then, and skip this time; give an earlier or a later one",
    ru: "такого времени нет: часы переводят вперёд; укажите раньше или позже",
  },
  "field.above-pieces": {
    en: "must not be above the number of pieces",
    ru: "не больше числа мест",
    text: "must not be above pieces",
  },
} as const satisfies Phrases;
