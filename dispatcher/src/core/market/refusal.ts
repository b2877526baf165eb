import type { Bid } from "@haulbid/shared/protocol/auction";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { told } from "@haulbid/shared/reasons/words";

/** What a truck answers about one order. */
export type Reply = Omit<Bid, "order"> & { freeAt?: number };

/** A refusal that the dispatcher enters in a truck's place. */
export function refusalFor(why: Reason): Reply {
  return { steps: [], refusal: told(why).reason, why };
}
