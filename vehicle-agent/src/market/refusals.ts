import type { Order } from "@haulbid/shared/model/order";
import type { Bid } from "@haulbid/shared/protocol/auction";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";

/** By code, for reasons with no values: a large fleet makes millions of them. */
const texts = new Map<string, string>();

export function refusalOf({ id }: Order, why: Reason): Bid {
  if (!why.values && !texts.has(why.code)) texts.set(why.code, told(why).reason);
  return { order: id, steps: [], refusal: texts.get(why.code) ?? told(why).reason, why };
}
