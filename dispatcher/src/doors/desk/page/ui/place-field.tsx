import { parsePlace } from "@haulbid/shared/input/place-text";
import type { VNode } from "preact";
import type { Point, Spot } from "../../rows.ts";
import { places } from "../state/ground.ts";
import { searcher } from "../state/search.ts";
import { t } from "../text/words.ts";
import { Field } from "./fields.tsx";

const MAX_SUGGESTIONS = 50;

const searchPlaces = searcher(({ id }: Spot): string => id);

export function pointText([lon, lat]: Point): string {
  return `${lat.toFixed(5)},${lon.toFixed(5)}`;
}

/** Where a name or "lat,lon" is, if that is known. */
export function spotOfText(text: string): Spot | undefined {
  const wanted = parsePlace(text.trim());
  if (typeof wanted === "string") return places.value.find(({ id }): boolean => id === wanted);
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
  return (
    <Field
      {...field}
      required={!optional}
      placeholder={t().placeHint}
      suggestions={found.map(({ id }): string => id)}
      onInput={(event): void => onChange(event.currentTarget.value)}
    />
  );
}
