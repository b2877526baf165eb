import { ConflictError } from "@haulbid/shared/input/errors";
import type { CostParts } from "@haulbid/shared/model/cost";
import { stopKeySchema } from "@haulbid/shared/model/order";
import { name } from "@haulbid/shared/model/units";
import { type Effect, stopKeysSchema } from "@haulbid/shared/protocol/trial";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import * as z from "zod";
import { command } from "../../core/command.ts";
import {
  lockRoute,
  type Overruling,
  type Priced,
  priceMove,
  priceReorder,
  priceSettingOff,
} from "../../core/market/overruling.ts";

/** What a change adds to the plan. A saving is negative. */
export interface PlanChange {
  /** False where it was only priced. */
  made: boolean;
  km: number;
  cost: number;
  costParts: CostParts;
  /** The rules that it breaks. */
  breaks: { text: string; why: Reason }[];
  /** Each truck's share, with its open stops as they would be. */
  trucks: (Pick<Effect, "km" | "cost" | "stops"> & { truck: string })[];
  /** Trucks that lose work and could not say what that saves, so that `cost` is too high. */
  unpriced: string[];
}

const howFields = {
  check: z.boolean().default(false).describe("Only price it"),
  force: z.boolean().default(false).describe("Make it even if it breaks a window, a shift, a skill or a reservation"),
};
type How = { check: boolean; force: boolean };

function summed({ effects, unpriced, breaks }: Overruling, made: boolean): PlanChange {
  const sum = (figure: (effect: Effect) => number): number =>
    [...effects.values()].reduce((all, one) => all + figure(one), 0);
  const part = (name: keyof CostParts): number => sum(({ costParts }) => costParts[name]);
  return {
    made,
    km: sum(({ km }) => km),
    cost: sum(({ cost }) => cost),
    costParts: { distance: part("distance"), wages: part("wages"), shifts: part("shifts"), lateness: part("lateness") },
    breaks: breaks.map((why) => ({ text: textOf(why), why })),
    trucks: [...effects].map(([truck, { km, cost, stops }]) => ({ truck, km, cost, stops })),
    unpriced,
  };
}

async function overrule({ check, force }: How, price: (done: Priced) => void): Promise<PlanChange> {
  const priced = await new Promise<Overruling | ConflictError>(price);
  if (priced instanceof ConflictError) throw priced;
  if (check) return summed(priced, false);
  if (priced.breaks.length > 0 && !force) throw new ConflictError(because("plan.breaks", { breaks: priced.breaks }));
  priced.make();
  return summed(priced, true);
}

export const planMove = command({
  about: "Moves what is not yet collected of an order to a truck, at its cheapest slots. No trade takes it away again.",
  args: z.strictObject({ order: name, truck: name, ...howFields }),
  run: (context, { order, truck, ...how }): Promise<PlanChange> =>
    overrule(how, (done) => priceMove(context, order, truck, done)),
});

export const planReorder = command({
  about: "Puts all of a truck's stops in this order, and locks the route as far as it has changed.",
  args: z.strictObject({ truck: name, stops: stopKeysSchema, ...howFields }),
  run: (context, { truck, stops, ...how }): Promise<PlanChange> =>
    overrule(how, (done) => priceReorder(context, truck, stops, done)),
});

export const planLeave = command({
  about: "Tells a truck that waits to leave now for its next stop. A driver's rest is not cut short.",
  args: z.strictObject({ truck: name, ...howFields }),
  run: (context, { truck, ...how }): Promise<PlanChange> =>
    overrule(how, (done) => priceSettingOff(context, truck, done)),
});

export const planLock = command({
  about:
    "Keeps trading from changing a route up to a stop. With no stop, the truck neither trades nor bids until its route is done. " +
    "With `locked` false it lifts that.",
  args: z.strictObject({ truck: name, stop: stopKeySchema.strict().optional(), locked: z.boolean().default(true) }),
  run(context, { truck, stop, locked }): { truck: string; locked: boolean } {
    lockRoute(context, truck, locked, stop);
    return { truck, locked };
  },
});
