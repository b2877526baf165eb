import { because } from "@haulbid/shared/reasons/reason";
import { type Address, isRough } from "../addresses/address.ts";
import { noteOf } from "./fault.ts";
import type { Findings } from "./report.ts";

const MAX_ADDRESSES_NOTED = 20;

/** Keeps one note of the texts for which only the street or the town was found. */
export function noteIfRough({ notes }: Findings, text: string, address: Address | undefined): void {
  if (!address || !isRough(address)) return;
  const at = notes.findIndex(({ code }): boolean => code === "rough-addresses");
  const known = notes[at]?.values ?? [];
  if (known.includes(text) || known.length > MAX_ADDRESSES_NOTED) return;
  const places = [...known, known.length === MAX_ADDRESSES_NOTED ? "…" : text];
  notes[at < 0 ? notes.length : at] = noteOf("rough-addresses", because("address.rough", { places }), places);
}
