import { kmDriven } from "../figures/km-driven.ts";
import "./trucks.css";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { ResultOf } from "../../../../features/table.ts";
import type { StopView, TruckView } from "../../../../features/trucks/truck-views.ts";
import { fillOf, pointOf, truckRow } from "../../rows.ts";
import { call } from "../state/api.ts";
import { moves, now, today, trucks } from "../state/fleet.ts";
import { useQuery } from "../state/use-query.ts";
import { wantedInView } from "../state/view.ts";
import { namedParts } from "../text/cost-parts.ts";
import { joined, kilometres, moment, money, percent, timeSpent, whole } from "../text/format.ts";
import { hostingWords } from "../text/hosting.ts";
import { measures } from "../text/measures.ts";
import { sentence } from "../text/reasons.ts";
import { truckWords } from "../text/trucks.ts";
import { t } from "../text/words.ts";
import { FillBar, TruckBadge } from "../ui/badges.tsx";
import { Facts, LinkTo, Panel } from "../ui/panel.tsx";
import { pointText } from "../ui/place-field.tsx";
import { Failure, Loading, Notice } from "../ui/states.tsx";
import { MembershipActions, TruckActions } from "./truck-actions.tsx";
import { Cargo } from "./truck-cargo.tsx";
import { TruckMark } from "./truck-mark.tsx";
import { PauseNotice, WorkingDay } from "./working-day.tsx";

const REFRESH_MS = 2000;

function StopLine({ truck, number, stop }: { truck: string; number: number; stop: StopView }): VNode {
  const { order, action, pieces, place, expectedAt, locked } = stop;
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
        {locked && <span class="badge">{truckWords().locks[locked]}</span>}
      </div>
    </li>
  );
}

function seenText({ time, place, fix }: NonNullable<TruckView["lastSeen"]>): string {
  return truckWords().lastSeen(moment(time, today.value), place?.id ?? (fix ? pointText(pointOf(fix)) : ""));
}

function Warnings({ truck }: { truck: TruckView }): VNode {
  const { sensorWhys, upgrade, mapDiffers, unbookedKg, lastSeen, pending = [], revoked, retiredAt, hosted } = truck;
  if (retiredAt !== undefined)
    return <Notice tone="quiet">{truckWords().retiredOn(moment(retiredAt, today.value))}</Notice>;
  const warnings = [
    !!lastSeen && seenText(lastSeen),
    !!hosted?.why && sentence(hosted.why),
    !!revoked && truckWords().revoked,
    ...pending.map(({ why }): string => sentence(why)),
    ...sensorWhys.map(sentence),
    mapDiffers && t().mapDiffers,
    !!unbookedKg && t().unbooked(whole(unbookedKg)),
    !!upgrade && sentence(upgrade),
  ];
  return (
    <>
      {[...new Set(warnings)].map(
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

function hostedFacts({ hosted }: TruckView): [string, string | undefined][] {
  if (!hosted) return [];
  const [words, { host, positionAt, isPositionOld, pageSeenAt }] = [hostingWords(), hosted];
  const [position, page] = [positionAt, pageSeenAt].map((time) => (time ? moment(time, today.value) : undefined));
  return [
    [words.host, words.noUnit(host)],
    [words.positionAt, position && isPositionOld ? words.old(position) : position],
    [words.pageSeenAt, page],
  ];
}

type Terms = Pick<TruckView, "capacity" | "costPerKm" | "costPerHour" | "costPerShift" | "skills">;

function Details({ truck }: { truck: ResultOf<"truck.show"> }): VNode {
  const { capacity, aboard = {}, figures, stops = [], version, settings, pending = [] } = truck;
  const [words, own] = [t(), truckWords()];
  const term = <Field extends keyof Terms>(field: Field, text: (value: Terms[Field]) => string): string => {
    const [present, wanted]: Terms[] = [truck, settings];
    const isPending = pending.some(({ fields }): boolean => fields.includes(field));
    return isPending ? own.becomes(text(present[field]), text(wanted[field])) : text(present[field]);
  };
  const isInFleet = truck.retiredAt === undefined;
  const rate = (cost: number | undefined): string => (cost ? money(cost) : "");
  return (
    <div class="body">
      <Warnings truck={truck} />
      <PauseNotice truck={truck} />
      <FillBar fill={fillOf(aboard, capacity)} />
      <Facts
        facts={[
          [words.aboard, measures(aboard) || "—"],
          [own.driver, truck.driver],
          ...hostedFacts(truck),
          [words.capacity, term("capacity", measures)],
          [words.costPerKm, term("costPerKm", money)],
          [words.costPerHour, term("costPerHour", rate)],
          [words.costPerShift, term("costPerShift", rate)],
          [words.skills, term("skills", joined)],
          [words.unitVersion, !truck.hosted && version],
        ]}
      />
      <Cargo truck={truck} />
      {isInFleet && <WorkingDay truck={truck} />}
      {isInFleet && (
        <section aria-label={words.route}>
          <h3>{words.route}</h3>
          {truck.locked && <p class="hint">{own.routeLocked}</p>}
          {truck.state !== "online" && stops.length > 0 && <p class="hint">{own.lastRoute}</p>}
          {stops.length === 0 && <p class="faint">{truck.stops ? words.noStops : words.notHeard}</p>}
          <ol class="lines">
            {stops.map(
              (stop, index): VNode => (
                <StopLine key={`${stop.part} ${stop.action}`} truck={truck.id} number={index + 1} stop={stop} />
              ),
            )}
          </ol>
        </section>
      )}
      <section aria-label={words.sinceJoining}>
        <h3>{words.sinceJoining}</h3>
        <Facts
          facts={[
            [words.figures.km, kilometres(kmDriven(figures))],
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
      <MembershipActions truck={truck} />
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
    <Panel
      title={id}
      badges={
        truck.retiredAt === undefined ? (
          <TruckBadge {...truckRow(truck, now.value)} />
        ) : (
          <span class="badge">{truckWords().retiredBadge}</span>
        )
      }
    >
      <Details truck={truck} />
      <TruckActions truck={truck} />
    </Panel>
  );
}
