import type { Row } from "../files/grid.ts";
import { unitNamed } from "../values/units.ts";
import { wordsOf } from "./words.ts";

/** For each column, the ways to read its title, the likeliest first. */
export type Titles = string[][];

const textsOf = ({ cells }: Row): string[] => Array.from(cells, (cell): string => String(cell ?? ""));
const withoutBrackets = (text: string): string => text.replace(/^[([](.*)[)\]]$/, "$1");

export function titlesOf(row: Row): Titles {
  return textsOf(row).map((text): string[] => [text]);
}

export function isUnitsRow(row: Row): boolean {
  const texts = textsOf(row).map(withoutBrackets);
  const others = texts.filter((text): boolean => !unitNamed(text));
  return (
    others.length < texts.length &&
    others.every((text): boolean => !/\d/.test(text) && wordsOf(text).concepts.size === 0)
  );
}

export function titlesWithUnits(row: Row, units: Row): Titles {
  const under = textsOf(units).map(withoutBrackets);
  return textsOf(row).map((text, index): string[] => [
    /[^-–—]/.test(under[index] ?? "") ? `${text} (${under[index]})` : text,
  ]);
}

/** A title in the upper row, such as "Pickup", stands over every lower one up to the next title. */
export function groupedTitles(upperRow: Row, lowerRow: Row): Titles {
  const [upper, lower] = [textsOf(upperRow), textsOf(lowerRow)];
  let group = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index): string[] => {
    const [own = "", under = ""] = [upper[index], lower[index]];
    const hasBoth = under !== "" && under !== own;
    group = hasBoth ? own || group : "";
    return hasBoth ? [`${group} ${under}`.trim(), under] : [own];
  });
}
