import type { VNode } from "preact";
import type { OrderRow, TruckRow } from "../../rows.ts";
import { percent } from "../text/format.ts";
import { t } from "../text/words.ts";

export function OrderBadges({ state, late, giveAway }: Pick<OrderRow, "state" | "late" | "giveAway">): VNode {
  if (giveAway) return <span class="badge warn">{t().giveAway}</span>;
  return (
    <>
      {late && <span class="badge late">{t().late}</span>}
      <span class={`badge ${state}`}>{t().orderStates[state]}</span>
    </>
  );
}

export function TruckBadge({ activity, pause }: Pick<TruckRow, "activity" | "pause">): VNode {
  return (
    <span class="badge">
      <i class={`dot ${activity}`} />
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
