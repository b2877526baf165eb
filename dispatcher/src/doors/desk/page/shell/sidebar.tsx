import type { VNode } from "preact";
import { AlertList, useAlerts } from "../alerts/alert-list.tsx";
import { UnplannedList } from "../board/unplanned-list.tsx";
import { OrderList } from "../orders/order-list.tsx";
import { RoadList } from "../roads/road-list.tsx";
import { closures } from "../state/fleet.ts";
import { showsBoard, TABS, type Tab, tab } from "../state/view.ts";
import { whole } from "../text/format.ts";
import { t } from "../text/words.ts";
import { TruckList } from "../trucks/truck-list.tsx";

const TAB_STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

function choose(name: Tab): void {
  tab.value = name;
  document.getElementById(`tab-${name}`)?.focus();
}

function stepTabs({ key }: KeyboardEvent): void {
  const step = TAB_STEPS[key];
  if (step) choose(TABS[(TABS.indexOf(tab.value) + step + TABS.length) % TABS.length]);
}

export function Sidebar(): VNode {
  const alerts = useAlerts();
  const counts: Partial<Record<Tab, number>> = { alerts: alerts.data?.total, roads: closures.value.length };
  const lists = {
    orders: showsBoard.value ? <UnplannedList /> : <OrderList />,
    trucks: <TruckList />,
    alerts: <AlertList {...alerts} />,
    roads: <RoadList />,
  };
  return (
    <nav class="sidebar">
      <div class="tabs" role="tablist" onKeyDown={stepTabs}>
        {TABS.map(
          (name): VNode => (
            <button
              key={name}
              id={`tab-${name}`}
              type="button"
              role="tab"
              aria-selected={name === tab.value}
              tabIndex={name === tab.value ? 0 : -1}
              onClick={(): void => choose(name)}
            >
              {t().tabs[name]}
              {!!counts[name] && (
                <span class={`count ${name}`}>{counts[name] > 999 ? "999+" : whole(counts[name])}</span>
              )}
            </button>
          ),
        )}
      </div>
      <div role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
        {lists[tab.value]}
      </div>
    </nav>
  );
}
