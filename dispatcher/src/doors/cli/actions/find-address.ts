import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { name } from "@haulbid/shared/model/units";
import { textOf } from "@haulbid/shared/reasons/words";
import { printable } from "@haulbid/shared/runtime/command-line";
import { openMap } from "@haulbid/shared/travel/map-file";
import { Addresses } from "../../../features/addresses/addresses.ts";
import type { GeocoderOptions } from "../../../features/addresses/geocoder.ts";
import { describe } from "../../../features/addresses/unsettled.ts";
import { printJson, printLines } from "./output.ts";

export async function findAddress(
  path: string,
  words: string[],
  flags: GeocoderOptions & { json?: boolean },
): Promise<void> {
  const text = validate(name, words.join(" "), "the address");
  const addresses = new Addresses(openMap(path), flags);
  await addresses.askOutside(text);
  const { sure, candidates } = addresses.find(text);
  if (sure && flags.json) return printJson(sure);
  const lineOf = (address: (typeof candidates)[0]): string =>
    `${address.lat},${address.lon}  ${textOf(describe(address))}`;
  if (sure) return printLines([[lineOf(sure)]]);
  const head = candidates.length > 0 ? `No sure match for "${text}". It may be:` : `Nothing matches "${text}".`;
  const hindrance = addresses.hindrance && `Note: ${textOf(addresses.hindrance)}.`;
  throw new UserError([head, ...candidates.map(lineOf), ...(hindrance ? [hindrance] : [])].map(printable).join("\n  "));
}
