export type Dimension = "weight" | "volume" | "duration" | "money" | "count";

export interface Unit {
  name: string;
  dimension: Dimension;
  /** In kilograms, cubic metres or seconds. */
  size: number;
}

const UNITS: [name: string, dimension: Dimension, size: number, spellings: RegExp][] = [
  ["kg", "weight", 1, /^(kgs?|kilos?|kilogram(me)?s?|кг|килограмм\p{L}*)$/u],
  ["t", "weight", 1000, /^(t|mt|tonnes?|tons?|т|тн|тонн[аы]?|тоннах)$/],
  ["lb", "weight", 0.45359237, /^(lbs?|pounds?)$/],
  ["g", "weight", 0.001, /^(g|grams?|г|гр|грамм)$/],
  ["m3", "volume", 1, /^(m3|cbm|м3|куб|кубм|кубов|кубы)$/],
  ["l", "volume", 0.001, /^(l|litres?|liters?|л|литр\p{L}*)$/u],
  ["ft3", "volume", 0.028316846592, /^(ft3|cuft|cft)$/],
  ["s", "duration", 1, /^(s|secs?|seconds?|сек|секунд\p{L}*)$/u],
  ["min", "duration", 60, /^(m|mins?|minutes?|мин|минут\p{L}*)$/u],
  ["h", "duration", 3600, /^(h|hrs?|hours?|ч|час|часа|часов|часы)$/],
  [
    "money",
    "money",
    1,
    /^(\p{Sc}|us\$|usd|eur|euros?|gbp|rub|rur|chf|pln|kzt|byn|uah|cad|aud|р|руб|рубл\p{L}+|евро|тенге|грн)$/u,
  ],
  ["count", "count", 1, /^(pcs?|ea|шт|штук)$/],
];

export function unitNamed(text: string): Unit | undefined {
  const word = text.normalize("NFKC").toLowerCase().replace(/[. ]/g, "");
  const found = UNITS.find(([, , , spellings]): boolean => spellings.test(word));
  return found && { name: found[0], dimension: found[1], size: found[2] };
}

/** Rounded, so that 5.1835 t is 5183.5 kg to the last digit. */
export function converted(value: number, { size }: Pick<Unit, "size">): number {
  return size === 1 ? value : Number((value * size).toPrecision(14));
}
