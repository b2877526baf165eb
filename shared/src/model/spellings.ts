import type { Measures } from "./units.ts";

// A truck finds a load's measure in its capacity by the exact name, so an order is written as the trucks write it.

/** What a measure's name stands for: `size` of the measure `usual`. */
interface Meaning {
  usual: string;
  size: number;
}

const SPELLINGS: [usual: string, size: number, spellings: RegExp][] = [
  ["kg", 1, /^(kgs?|kilos?|kilogram(me)?s?|кг|кило|килограмм?\p{L}*)$/u],
  ["kg", 1000, /^(t|mt|tonnes?|tons?|т|тн|тонн\p{L}*)$/u],
  ["kg", 0.45359237, /^(lbs?|pounds?)$/],
  ["m3", 1, /^(m\^?3|cbm|cubicmet(re|er)s?|м\^?3|куб|кубм|кубов|кубы|кубометр\p{L}*)$/u],
  ["pallets", 1, /^(pal{1,2}et{1,2}e?s?|paletten|pal|plts?|пал|пал{1,2}ет\p{L}*|поддон\p{L}*)$/u],
];

const MAX_MEANINGS_KEPT = 1000;
const meanings = new Map<string, Meaning>();

/** A measure of the user's own is the same in any letter case. */
function meaningOf(measure: string): Meaning {
  let meaning = meanings.get(measure);
  if (!meaning) {
    const word = measure.normalize("NFKC").toLowerCase().trim();
    const [usual, size] = SPELLINGS.find(([, , known]) => known.test(word.replace(/[. ]/g, ""))) ?? [word, 1];
    meaning = { usual, size };
    if (meanings.size >= MAX_MEANINGS_KEPT) meanings.clear();
    meanings.set(measure, meaning);
  }
  return meaning;
}

export function isSameMeasure(a: string, b: string): boolean {
  return meaningOf(a).usual === meaningOf(b).usual;
}

/** Each amount that a load gives of a measure, in that measure's unit. */
export function amountsOf(load: Measures, measure: string): number[] {
  const { size: unit } = meaningOf(measure);
  return Object.entries(load).flatMap(([spelling, amount]): number | [] => {
    if (!isSameMeasure(spelling, measure)) return [];
    const { size } = meaningOf(spelling);
    // Rounded, so that 5.1835 t is 5183.5 kg to the last digit.
    return size === unit ? amount : Number(((amount * size) / unit).toPrecision(14));
  });
}

/** However the load spells it. Several spellings tell of the same cargo, and the largest counts. */
export function amountOf(load: Measures, measure: string): number | undefined {
  const amounts = amountsOf(load, measure);
  return amounts.length > 0 ? Math.max(...amounts) : undefined;
}

/** Each measure once, under its first spelling. */
export function distinctMeasures(load: Measures): Measures {
  const firsts = Object.keys(load).filter(
    (one, index, all) => all.findIndex((other) => isSameMeasure(one, other)) === index,
  );
  return Object.fromEntries(firsts.map((measure) => [measure, amountOf(load, measure) as number]));
}

/** The load under each of `spellings` that names one of its measures. Any other measure gets its usual name, if it has one. */
export function respelt(load: Measures, spellings: string[]): Measures {
  const names = Object.keys(distinctMeasures(load)).flatMap((measure): string[] => {
    const wanted = spellings.filter((spelling) => isSameMeasure(spelling, measure));
    const { usual } = meaningOf(measure);
    return wanted.length > 0 ? wanted : [SPELLINGS.some(([name]) => name === usual) ? usual : measure];
  });
  return Object.fromEntries(names.map((name) => [name, amountOf(load, name) as number]));
}

export function isSameLoad(a: Measures, b: Measures): boolean {
  return Object.keys({ ...a, ...b }).every((measure): boolean => {
    const [one = Number.NaN, other = Number.NaN] = [amountOf(a, measure), amountOf(b, measure)];
    return Math.abs(one - other) <= one * 1e-12;
  });
}

/** How many pieces a load would be at one to a pallet; undefined unless that is several. */
export function palletsIn(load: Measures): number | undefined {
  const pallets = amountOf(load, "pallets") ?? 0;
  return Number.isInteger(pallets) && pallets > 1 ? pallets : undefined;
}
