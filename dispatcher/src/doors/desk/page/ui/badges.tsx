import type { PauseKind } from "@haulbid/shared/model/hours";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { VNode } from "preact";
import type { Activity, OrderRow } from "../../rows.ts";
import { percent } from "../text/format.ts";
import { isBestGivenAway } from "../text/giving-away.ts";
import { t } from "../text/words.ts";

export function OrderBadges({ state, late, why }: Pick<OrderRow, "state" | "late"> & { why?: Reason }): VNode {
  if (state === "held" && isBestGivenAway(why)) return <span class="badge warn">{t().giveAway}</span>;
  return (
    <>
      {late && <span class="badge late">{t().late}</span>}
      <span class={`badge ${state}`}>{t().orderStates[state]}</span>
    </>
  );
}

export function TruckBadge({ activity, pause }: { activity: Activity; pause?: PauseKind }): VNode {
  return (
    <span class="badge">
      <i class={`dot ${pause ? "off-duty" : activity}`} />
      {pause ? t().pauses.kinds[pause] : t().activities[activity]}
    </span>
  );
}

export function FillBar({ fill }: { fill: number }): VNode {
  return (
    <span class="fill" title={t().legend.fill}>
      <span>
        <span style={{ width: `${fill * 100}%` }} />
      </span>
      {percent(fill)}
    </span>
  );
}
