import { USUAL_MISS_COST_PER_HOUR } from "@haulbid/shared/model/cost";
import type { Invite } from "@haulbid/shared/protocol/trade";
import type { Outlook } from "../planning/rules/cost.ts";

/** Host and members weigh a trade alike. A dispatcher that names no price for reordering puts none on it. */
export function outlookOf(invite: Invite | undefined, now: number): Outlook {
  const { foresight = 0, missCostPerHour = USUAL_MISS_COST_PER_HOUR, reorderCost = 0 } = invite ?? {};
  return { now, foresight, missCostPerHour, reorderCost };
}
