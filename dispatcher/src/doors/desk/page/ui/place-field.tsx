import { parsePlace, pointNamedIn } from "@haulbid/shared/input/place-text";
import type { VNode } from "preact";
import type { Point, Spot } from "../../rows.ts";
import { ground, places } from "../state/ground.ts";
import { searcher } from "../state/search.ts";
import { addressWords } from "../text/addresses.ts";
import { t } from "../text/words.ts";
import { AddressList, pickedAddresses } from "./address-list.tsx";
import { Field } from "./fields.tsx";

const MAX_SUGGESTIONS = 50;

const searchPlaces = searcher(({ id }: Spot): string => id);

export function pointText([lon, lat]: Point): string {
  return `${lat.toFixed(5)},${lon.toFixed(5)}`;
}

/** Where a name or "lat,lon" is, if that is known. */
export function spotOfText(text: string): Spot | undefined {
  const wanted = parsePlace(text.trim());
  if (typeof wanted === "string") {
    const point = pointNamedIn(wanted) ?? pickedAddresses.value.get(wanted);
    return (
      places.value.find(({ id }): boolean => id === wanted) ?? (point && { id: wanted, at: [point.lon, point.lat] })
    );
  }
  const isOnEarth = Math.abs(wanted.lat) <= 90 && Math.abs(wanted.lon) <= 180;
  return isOnEarth ? { id: text, at: [wanted.lon, wanted.lat] } : undefined;
}

interface PlaceFieldProps {
  label: string;
  name: string;
  value: string;
  optional?: boolean;
  onChange(text: string): void;
  onFocus?(): void;
}

export function PlaceField({ optional, onChange, ...field }: PlaceFieldProps): VNode {
  const found = searchPlaces(places.value, field.value).slice(0, MAX_SUGGESTIONS);
  const hasAddresses = ground.value?.roadTiles;
  const input = (
    <Field
      {...field}
      required={!optional}
      placeholder={(hasAddresses ? addressWords() : t()).placeHint}
      suggestions={found.map(({ id }): string => id)}
      onInput={(event): void => onChange(event.currentTarget.value)}
    />
  );
  return hasAddresses ? (
    <AddressList text={field.value} onPick={({ label }): void => onChange(label)}>
      {input}
    </AddressList>
  ) : (
    input
  );
}
