import type { Word } from "../text/words.ts";
import { type Fit, Rest } from "./rest.ts";
import {
  DIFFERENCE,
  exactNames,
  mistypedNames,
  type NameMatch,
  partialNames,
  type Span,
  type Sql,
} from "./street-names.ts";
import { isTown } from "./towns.ts";
import { byLikelihood, type Reading, type Site } from "./verdict.ts";

/** Names that are only alike stop being tried once they have this many streets. */
const MAX_LOOSE_SITES = 3000;
const NAME_DOUBT = 1.5;

const SITES = `
  SELECT id, number, km, coalesce(houses.lat, streets.lat), coalesce(houses.lon, streets.lon), town_words, postcode_key, other_words
  FROM streets LEFT JOIN houses ON street = id AND key = ? WHERE name = ? AND km NOT NULL`;

type SiteRow = [number, string | null, number, number, number, string, string, string];

/** A name may have a street in every town, and bare rows are read several times as fast. */
function sitesNamed(sql: Sql, name: number, house: string | undefined): Site[] {
  const rows = sql<SiteRow>(SITES)
    .raw()
    .all(house ?? null, name);
  return rows.map(([street, number, km, lat, lon, townWords, postcodeKey, otherWords]): Site => {
    return { street, name, number, km, lat, lon, townWords, postcodeKey, otherWords };
  });
}

/** A name that is not quite right needs something else to bear it out. */
function isBorneOut({ difference, span }: NameMatch, site: Site, { isConfirmed, hasRemark }: Fit): boolean {
  const hasHouse = site.number !== null;
  if (difference === DIFFERENCE.none) return hasHouse || !hasRemark || span.spelling.kind !== "";
  // "Ленина 12" is how Russians write, but "Dock 4" need not be in Dock Road.
  if (difference === DIFFERENCE.kindLeftOut)
    return (isConfirmed && (hasHouse || !hasRemark)) || (hasHouse && /[а-я]/.test(span.spelling.whole));
  return difference === DIFFERENCE.typo && hasHouse;
}

/** The streets and houses that some words may mean, the likeliest first. It looks further only while none fits. */
export function readingsOf(sql: Sql, words: Word[], spans: Span[]): Reading[] {
  const [rests, sites] = [new Map<Span, Rest>(), new Map<string, Site[]>()];
  const readings: Reading[] = [];
  let looseSites = 0;

  const read = (match: NameMatch): void => {
    const { span, name, difference } = match;
    const isLoose = difference === DIFFERENCE.unlike;
    if (isLoose && looseSites > MAX_LOOSE_SITES) return;
    const rest = rests.get(span) ?? new Rest(words, span, (texts): boolean => isTown(sql, texts));
    const key = `${name} ${rest.number}`;
    const namesakes = sites.get(key) ?? sitesNamed(sql, name, rest.number);
    rests.set(span, rest);
    sites.set(key, namesakes);
    if (isLoose) looseSites += namesakes.length;
    for (const site of namesakes) {
      const fit = rest.fit(site);
      const doubt = fit.doubt + (isBorneOut(match, site, fit) ? 0 : NAME_DOUBT);
      readings.push({ site, namesakes, asked: rest.number, difference, fit, doubt });
    }
  };
  const isSettled = (): boolean => readings.some(({ doubt, fit }): boolean => doubt === 0 && !fit.hasRemark);

  const longestFirst = spans.toSorted((a, b): number => b.words.length - a.words.length);
  const exact = longestFirst.flatMap((span): NameMatch[] => exactNames(sql, span));
  const close = exact.filter(({ difference }): boolean => difference < DIFFERENCE.unlike);
  const isReal = (span: Span): boolean => close.some((match): boolean => match.span === span);
  const stages = [
    (): NameMatch[] => close,
    (): NameMatch[] => [
      ...exact.filter((match): boolean => !close.includes(match)),
      ...longestFirst.flatMap((span): NameMatch[] => mistypedNames(sql, span, isReal(span))),
    ],
    (): NameMatch[] => longestFirst.flatMap((span): NameMatch[] => partialNames(sql, span)),
  ];
  for (const stage of stages) if (!isSettled()) stage().forEach(read);
  return readings.sort(byLikelihood);
}
