import { UserError } from "@haulbid/shared/input/errors";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Address } from "./address.ts";
import type { AddressContext } from "./addresses.ts";

/** A text that is no known place and no sure address. */
export class UnsettledAddress extends UserError {
  constructor(
    why: Reason,
    readonly text: string,
    readonly candidates: Address[],
  ) {
    super(why);
  }
}

/** Its label, and that it is only a street or a town. */
export function describe({ label, match }: Address): Reason {
  return match === "street" || match === "town"
    ? because(`address.${match}-only`, { label })
    : because("text", { text: label });
}

/** `alike` are the saved places whose names begin as the text does. */
export function unsettled(
  { canSearch, hindrance }: { canSearch: boolean; hindrance?: Reason },
  place: string,
  candidates: Address[],
  alike: string[] = [],
): UnsettledAddress {
  let first = because(canSearch ? "address.unknown" : "place.none-saved", { place });
  if (alike.length > 0) first = because("place.not-saved", { place, examples: alike });
  if (candidates.length > 0) first = because("address.doubtful", { place, candidates: candidates.map(describe) });
  return new UnsettledAddress(
    hindrance ? because("address.unfound-since", { first, why: hindrance }) : first,
    place,
    candidates,
  );
}

export function requireAddress({ addresses }: AddressContext, text: string, field: string): Address {
  const { sure, candidates = [] } = addresses?.find(text) ?? {};
  if (sure) return sure;
  throw unsettled(addresses ?? { canSearch: false }, text, candidates).at(field);
}
