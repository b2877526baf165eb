import { NotFoundError } from "@haulbid/shared/input/errors";
import { latitude, longitude, name } from "@haulbid/shared/model/units";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { findPlace } from "@haulbid/shared/travel/find-place";
import * as z from "zod";
import { type CommandContext, command } from "../../core/command.ts";
import type { Address, Finding } from "./address.ts";
import type { Addresses } from "./addresses.ts";

type Context = CommandContext & { addresses: Addresses };

const point = { lat: latitude, lon: longitude };

export const addressFind = command({
  about:
    "Searches for an address. Without `sure`, it would be refused as a place, and `candidates` are what it may mean.",
  role: "read-only",
  args: z.strictObject({
    text: name,
    outside: z.boolean().default(false).describe("Also ask the outside geocoder, if one is set"),
  }),
  async run({ addresses }: Context, { text, outside }): Promise<Finding & { why?: Reason }> {
    if (outside) await addresses.askOutside(text);
    const finding = addresses.find(text);
    return finding.sure || (addresses.canSearch && !outside) ? finding : { ...finding, why: addresses.hindrance };
  },
});

export const addressNear = command({
  about: "The house nearest to a point, if the map has one within 150 m.",
  role: "read-only",
  args: z.strictObject(point),
  run: ({ addresses }: Context, at): { address?: Address } => ({ address: addresses.index?.nearest(at) }),
});

export const addressChoose = command({
  about: "Settles where a text is, for every later order and import. Orders that exist keep their places.",
  args: z.strictObject({ text: name, ...point, label: name.optional().describe("Of the candidate that was chosen") }),
  run({ addresses, map }: Context, { text, label, ...at }): Address {
    findPlace(map, at, "position");
    return addresses.choose(text, at, label);
  },
});

export const addressForget = command({
  about: "Forgets what was settled for a text.",
  args: z.strictObject({ text: name }),
  run({ addresses }: Context, { text }): { text: string } {
    if (!addresses.forget(text)) throw new NotFoundError(because("address.not-chosen", { place: text }));
    return { text };
  },
});
