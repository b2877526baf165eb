import { ADDRESS_PARTS, ADDRESS_TITLE, isOtherState, partCertainty, partIn } from "../columns/address-parts.ts";
import { type Column, type Meaning, STATED } from "../columns/layout.ts";
import { wordsOf } from "../columns/words.ts";
import { SIDES, type Side, sideOf } from "./job-columns.ts";

export const ADDRESS_FIELDS = SIDES.flatMap((side): string[] => ADDRESS_PARTS.map((part): string => `${side}.${part}`));

/** That of a header such as "Pickup city" or "Pickup address". */
export const TITLED_PLACE = 2.5;
const BESIDE_A_PART = "pickup delivery sender receiver from to place".split(" ");

/** A bare "Postcode" belongs to the address on its left. */
export function addressMeaning(column: Column, before?: Column, usualSide?: string): Meaning | undefined {
  const { header, index } = column;
  const [, sideBefore, partBefore] =
    /^(pickup|delivery|stop)\.(place|street|houseNumber|postcode|town|state)$/.exec(before?.field ?? "") ?? [];
  const named = partIn(header, partBefore === "street");
  if (!named || isOtherState(named, column, before)) return undefined;
  const words = wordsOf(named.rest);
  if (words.unknown || words.unit || [...words.concepts].some((word): boolean => !BESIDE_A_PART.includes(word)))
    return undefined;
  const side = sideOf(words)?.[0] ?? sideBefore ?? usualSide;
  return side
    ? { field: `${side}.${named.part}`, certainty: partCertainty(index), isLoose: side === "stop" }
    : undefined;
}

/** "No" after a street is the house's number, unless the first release could have read it as the order's id. */
export function reviewNumbers(columns: Column[]): void {
  const isOutranked = ({ certainty = 0 }: Column): boolean =>
    columns.some((other): boolean => other.field === "id" && (other.certainty ?? 0) > certainty);
  const isPlaced = SIDES.every((side): boolean =>
    columns.some(({ field }): boolean => field === `${side}.place` || field === `${side}.lat`),
  );
  for (const [at, column] of columns.entries()) {
    const isFree = column.field === undefined || (column.field === "id" && (isOutranked(column) || !isPlaced));
    if (isFree && column.certainty !== STATED) Object.assign(column, addressMeaning(column, columns[at - 1]));
  }
}

/** A town or an address that stands alone is the place itself. Beside other columns it is a part of the address. */
export function reviewAddress(columns: Column[], side: Side): void {
  const having = (part: string): Column[] => columns.filter(({ field }): boolean => field === `${side}.${part}`);
  const isGuessed = ({ certainty }: Column): boolean => certainty !== STATED;
  if (having("lat").length > 0 && having("lon").length > 0) {
    for (const column of ADDRESS_PARTS.flatMap(having).filter(isGuessed)) column.field = undefined;
    return;
  }
  const titled = having("place").filter(({ certainty }): boolean => certainty === TITLED_PLACE);
  const hasRival = (column: Column, least: number): boolean =>
    having("place").some((other): boolean => other !== column && (other.certainty ?? 0) >= least);
  const town = titled.find(({ header }): boolean => partIn(header, false)?.part === "town");
  if (town && (having("street").length > 0 || hasRival(town, TITLED_PLACE))) town.field = `${side}.town`;
  const address = titled.find((column): boolean => column !== town && ADDRESS_TITLE.test(column.header));
  if (address && having("street").length === 0 && hasRival(address, TITLED_PLACE + 0.1))
    address.field = `${side}.street`;
}
