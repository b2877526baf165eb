import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { ResultOf } from "../../../../features/table.ts";
import type { StopView, TruckView } from "../../../../features/trucks/truck-views.ts";
import { fillOf, truckRow } from "../../rows.ts";
import { call } from "../state/api.ts";
import { moves, now, today, trucks } from "../state/fleet.ts";
import { useQuery } from "../state/use-query.ts";
import { wantedInView } from "../state/view.ts";
import { namedParts } from "../text/cost-parts.ts";
import { joined, kilometres, moment, money, percent, timeSpent, whole } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { FillBar, TruckBadge } from "../ui/badges.tsx";
import { Facts, LinkTo, Panel } from "../ui/panel.tsx";
import { Failure, Loading, Notice } from "../ui/states.tsx";
import { TruckActions } from "./truck-actions.tsx";
import { TruckMark } from "./truck-mark.tsx";
import { PauseNotice, WorkingDay } from "./working-day.tsx";

const REFRESH_MS = 2000;

function StopLine({ truck, number, stop }: { truck: string; number: number; stop: StopView }): VNode {
  const { order, action, pieces, place, expectedAt } = stop;
  return (
    <li>
      <div>
        <strong>
          <TruckMark id={truck}>{number}</TruckMark>
          {place?.id}
        </strong>
        <time>{expectedAt === undefined ? t().noRoad : moment(expectedAt, today.value)}</time>
      </div>
      <div class="faint">
        <span>
          {t().jobs[action]} · {t().pieces(pieces)} · <LinkTo kind="order" id={order} />
        </span>
      </div>
    </li>
  );
}

function Warnings({ truck: { sensorWhys, upgrade, mapDiffers, unbookedKg } }: { truck: TruckView }): VNode {
  const warnings = [
    ...sensorWhys.map(sentence),
    mapDiffers && t().mapDiffers,
    !!unbookedKg && t().unbooked(whole(unbookedKg)),
    !!upgrade && sentence(upgrade),
  ];
  return (
    <>
      {warnings.map(
        (warning): VNode | "" | false =>
          warning && (
            <Notice key={warning} tone="warn">
              {warning}
            </Notice>
          ),
      )}
    </>
  );
}

function Details({ truck }: { truck: ResultOf<"truck.show"> }): VNode {
  const { capacity, aboard = {}, costPerKm, costPerHour, costPerShift, skills, figures, stops = [], version } = truck;
  const words = t();
  return (
    <div class="body">
      <Warnings truck={truck} />
      <PauseNotice truck={truck} />
      <FillBar fill={fillOf(aboard, capacity)} />
      <Facts
        facts={[
          [words.aboard, measures(aboard) || "—"],
          [words.capacity, measures(capacity)],
          [words.costPerKm, money(costPerKm)],
          [words.costPerHour, !!costPerHour && money(costPerHour)],
          [words.costPerShift, !!costPerShift && money(costPerShift)],
          [words.skills, joined(skills)],
          [words.unitVersion, version],
        ]}
      />
      <WorkingDay truck={truck} />
      <section aria-label={words.route}>
        <h3>{words.route}</h3>
        {stops.length === 0 && <p class="faint">{truck.stops ? words.noStops : words.notHeard}</p>}
        <ol class="lines">
          {stops.map(
            (stop, index): VNode => (
              <StopLine key={`${stop.part} ${stop.action}`} truck={truck.id} number={index + 1} stop={stop} />
            ),
          )}
        </ol>
      </section>
      <section aria-label={words.sinceJoining}>
        <h3>{words.sinceJoining}</h3>
        <Facts
          facts={[
            [words.figures.km, kilometres(figures.km)],
            [words.figures.empty, percent(figures.emptyShare)],
            [words.figures.onDuty, figures.dutySeconds > 0 && timeSpent(figures.dutySeconds)],
            [words.figures.revenue, money(figures.revenue)],
            [words.figures.cost, money(figures.cost)],
            [words.figures.profit, money(figures.profit)],
          ]}
        />
        <ul class="lines close" aria-label={words.figures.costByParts}>
          <li class="faint">{words.figures.costByParts}</li>
          {namedParts(figures.costParts).map(
            ([name, cost]): VNode => (
              <li key={name}>
                <div>
                  <span>{name}</span>
                  <span>{money(cost)}</span>
                </div>
              </li>
            ),
          )}
        </ul>
      </section>
    </div>
  );
}

export function TruckPanel({ id }: { id: string }): VNode {
  const ask = (): Promise<ResultOf<"truck.show">> => call("truck.show", { id });
  const { data: truck, error } = useQuery(ask, [trucks.get(id)], REFRESH_MS);
  useEffect((): void => {
    const at = moves.get(id)?.at;
    if (at) wantedInView.value = [at];
  }, [id]);
  if (!truck) {
    return (
      <Panel title={id}>
        <div class="body">{error ? <Failure error={error} /> : <Loading />}</div>
      </Panel>
    );
  }
  return (
    <Panel title={id} badges={<TruckBadge {...truckRow(truck, now.value)} />}>
      <Details truck={truck} />
      <TruckActions truck={truck} />
    </Panel>
  );
}
