import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { ResultOf } from "../../../../features/table.ts";
import { FiguresDialog } from "../figures/figures-dialog.tsx";
import { keptView } from "../figures/kept-view.ts";
import { kmDriven } from "../figures/km-driven.ts";
import { call } from "../state/api.ts";
import { today } from "../state/fleet.ts";
import { useQuery } from "../state/use-query.ts";
import { openDialog } from "../state/view.ts";
import { namedParts } from "../text/cost-parts.ts";
import { figureWords } from "../text/figures.ts";
import { joined, kilometres, midnight, percent, timeSpent, whole } from "../text/format.ts";
import { t } from "../text/words.ts";

type Figures = ResultOf<"fleet.figures">;

const REFRESH_MS = 3000;
const UNKNOWN = "—";

const FIGURES = {
  km: (figures: Figures): string => kilometres(Math.round(kmDriven(figures))),
  empty: ({ km, emptyShare }: Figures): string => (km > 0 ? percent(emptyShare) : UNKNOWN),
  onTime: ({ onTimeShare }: Figures): string => (onTimeShare === undefined ? UNKNOWN : percent(onTimeShare)),
  revenue: ({ revenue }: Figures): string => whole(revenue),
  cost: ({ cost }: Figures): string => whole(cost),
  profit: ({ profit }: Figures): string => whole(profit),
  saved: ({ savedCost }: Figures): string => whole(savedCost),
};

function partsText({ costParts, dutySeconds }: Figures): string {
  const [words, costs] = [t().figures, namedParts(costParts)];
  if (costParts.subcontracts) costs.push([figureWords().subcontracts, costParts.subcontracts]);
  const parts = costs.map(([name, cost]): string => `${name.toLowerCase()}\u00a0${whole(cost)}`);
  // Older units tell no duty, so none is not shown as 0.
  const duty = dutySeconds > 0 && `${words.onDuty}: ${timeSpent(dutySeconds)}`;
  return joined([`${words.cost}: ${joined(parts, " · ")}`, duty], ". ");
}

const showBreakdown = (): void => openDialog(<FiguresDialog />);

export function TodaysFigures(): VNode {
  useEffect((): void => keptView() && showBreakdown(), []);
  const ask = (): Promise<Figures> => call("fleet.figures", { from: today.value, until: midnight(today.value, 1) });
  const { data } = useQuery(ask, [today.value], REFRESH_MS);
  const words = t().figures;
  const notes: Partial<Record<keyof typeof FIGURES, string>> = data
    ? {
        km: data.kmUnderWay ? figureWords().underWay(kilometres(data.kmUnderWay)) : undefined,
        empty: kilometres(data.emptyKm),
        onTime: words.lateOf(data.lateDeliveries, data.deliveries),
        saved: words.savedBy(data.trades, kilometres(data.savedKm)),
      }
    : {};
  return (
    <section class="figures" aria-label={words.title}>
      <dl>
        {(Object.keys(FIGURES) as (keyof typeof FIGURES)[]).map(
          (name): VNode => (
            <div key={name} title={notes[name]}>
              <dt>{name === "km" ? words.kmToday : words[name]}</dt>
              <dd class={name === "profit" && data && data.profit <= -0.5 ? "bad" : undefined}>
                {data ? FIGURES[name](data) : UNKNOWN}
              </dd>
            </div>
          ),
        )}
      </dl>
      <div class="figures-notes">
        <p class="hint">{data ? partsText(data) : UNKNOWN}</p>
        <button type="button" onClick={showBreakdown}>
          {figureWords().open}
        </button>
      </div>
    </section>
  );
}
