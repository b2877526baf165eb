import type { VNode } from "preact";
import type { Activity, OrderRow } from "../../rows.ts";
import { percent } from "../text/format.ts";
import { t } from "../text/words.ts";

export function OrderBadges({ state, late }: Pick<OrderRow, "state" | "late">): VNode {
  return (
    <>
      {late && <span class="badge late">{t().late}</span>}
      <span class={`badge ${state}`}>{t().orderStates[state]}</span>
    </>
  );
}

export function TruckBadge({ activity }: { activity: Activity }): VNode {
  return (
    <span class="badge">
      <i class={`dot ${activity}`} />
      {t().activities[activity]}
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
