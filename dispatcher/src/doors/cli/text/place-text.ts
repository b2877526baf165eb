import type { SavedPlace, Supplies } from "../../../features/places/place-name.ts";
import type { ListedPlace } from "../../../features/places/saved-places.ts";
import { placeTable } from "./fleet-text.ts";
import { indented, type Line, toned } from "./layout.ts";
import { duration, joined } from "./wording.ts";

export function suppliesText({
  customer,
  address,
  contact,
  phone,
  note,
  service,
}: Pick<SavedPlace, keyof Supplies>): string {
  const texts = [customer, address, contact, phone, note].map((text) => text?.replace(/\s+/g, " "));
  return joined([...texts, !!service && `takes ${duration(service)}`], " · ");
}

/** Each place, and under it what it gives to orders. */
export function addressBookTable(places: ListedPlace[]): Line[] {
  const [titles, ...rows] = placeTable(places);
  const details = places.map(suppliesText);
  return [
    titles,
    ...rows.flatMap((row, index): Line[] => [
      row,
      ...(details[index] ? indented([[toned("faint", details[index])]]) : []),
    ]),
  ];
}
