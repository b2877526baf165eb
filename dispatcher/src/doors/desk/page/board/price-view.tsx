import { FOLLOW_ON_MARK } from "@haulbid/shared/model/follow-on";
import type { StopKey } from "@haulbid/shared/model/order";
import type { VNode } from "preact";
import type { PlanChange } from "../../../../features/plan/commands.ts";
import { now } from "../state/fleet.ts";
import { boardWords } from "../text/board.ts";
import { namedParts } from "../text/cost-parts.ts";
import { joined, kilometres, money } from "../text/format.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { Notice } from "../ui/states.tsx";
import { boardMoment } from "./times.ts";

const CENT = 0.005;

const signed = (value: number, format: (value: number) => string): string =>
  `${value >= CENT ? "+" : ""}${format(value)}`;

function headline({ cost, km }: PlanChange): string {
  const words = boardWords();
  const sum =
    Math.abs(cost) < CENT ? words.costsNothing : (cost > 0 ? words.costs : words.saves)(money(Math.abs(cost)));
  return `${sum} · ${signed(km, kilometres)}`;
}

/** What a change would cost and break. The times shown are those of `order`, or else of every stop. */
export function PriceView({ change, order, marked }: { change: PlanChange; order?: string; marked?: StopKey }): VNode {
  const words = boardWords();
  const parts = namedParts(change.costParts).filter(([, cost]): boolean => Math.abs(cost) >= CENT);
  const stops = change.trucks.flatMap(({ stops }) =>
    stops.filter((stop): boolean => order === undefined || stop.order === order),
  );
  return (
    <>
      <div role="status">
        <p class="price">{headline(change)}</p>
        <p class="hint">{parts.map(([name, cost]): string => `${name} ${signed(cost, money)}`).join(" · ")}</p>
      </div>
      {change.breaks.length === 0 ? (
        <Notice tone="good">{words.breaksNothing}</Notice>
      ) : (
        <Notice tone="bad">
          {[words.breaks, ...change.breaks.map(({ why }): string => sentence(why))].join("\n")}
        </Notice>
      )}
      {change.unpriced.length > 0 && <Notice tone="warn">{words.unpriced(joined(change.unpriced))}</Notice>}
      {change.trucks.length > 1 && (
        <table class="shares">
          {change.trucks.map(
            ({ truck, km, cost }): VNode => (
              <tr key={truck}>
                <th scope="row">{truck}</th>
                <td>{signed(km, kilometres)}</td>
                <td>{signed(cost, money)}</td>
              </tr>
            ),
          )}
        </table>
      )}
      {stops.length > 0 && (
        <table class="shares">
          <caption>{words.earliest}</caption>
          {stops.map(
            ({ part, action, order, pieces, start }): VNode => (
              <tr
                key={`${part} ${action}`}
                class={part === marked?.part && action === marked.action ? "marked" : undefined}
              >
                <th scope="row">{joined([t().jobs[action], !order.startsWith(FOLLOW_ON_MARK) && order], " ")}</th>
                <td>{t().pieces(pieces)}</td>
                <td>{boardMoment(start, now.value)}</td>
              </tr>
            ),
          )}
        </table>
      )}
    </>
  );
}
