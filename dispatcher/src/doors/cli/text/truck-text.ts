import { amountIn } from "@haulbid/shared/model/amounts";
import { isLoading } from "@haulbid/shared/model/follow-on";
import type { Pause } from "@haulbid/shared/model/hours";
import { textOf } from "@haulbid/shared/reasons/words";
import type { ResultOf } from "../../../features/table.ts";
import type { CargoView } from "../../../features/trucks/cargo.ts";
import type { StopView, TruckState, TruckView } from "../../../features/trucks/truck-views.ts";
import { presentPause } from "../../pauses.ts";
import { withLegsUnderWay } from "./figures-text.ts";
import { costFacts, drivenText, moneyText } from "./fleet-text.ts";
import { type Column, facts, indented, type Line, type Span, table, toned } from "./layout.ts";
import { amount, counted, distance, joined, measures, moment, money, percent } from "./wording.ts";
import { PAUSE_NAMES, rateText, workingDayFacts } from "./working-day-text.ts";

const STATES: Record<TruckState, Span> = {
  online: toned("good", "online"),
  offline: toned("bad", "offline"),
  unknown: toned("faint", "not heard from"),
};
const FILL_CELLS = 5;

export function offeredText(orders: number): string {
  if (orders === 0) return "It had no uncollected work to offer to others.";
  return `Its uncollected work, ${counted(orders, "order")}, is auctioned again.`;
}

function stateOf({ state, condition, revoked, retiredAt }: TruckView): Span {
  if (retiredAt !== undefined) return toned("faint", "retired");
  if (revoked) return toned("faint", "revoked");
  if (condition === "working") return STATES[state] ?? state;
  const words = joined([condition === "broken" ? "broken" : "off duty", state !== "online" && "offline"]);
  return toned(condition === "broken" ? "bad" : "faint", words);
}

function taskText(truck: TruckView, now: number): string {
  const { task, place } = truck;
  if (!task) return "";
  const pause = presentPause(truck, now);
  if (pause) {
    const name = PAUSE_NAMES[pause.kind];
    if (pause.overdue) return `still moving, though it should stand (${name})`;
    const until = pause.until !== undefined && `until ${moment(pause.until, now)}`;
    if (task.kind === "drive") return `${name} ${until}, on the way to ${task.to.id}`;
    return joined([name, place && `at ${place.id}`, until], " ");
  }
  if (task.kind === "drive") return `driving to ${task.to.id}${task.forTheNight ? " for the night" : ""}`;
  if (task.kind === "work") {
    return `${isLoading(task.stop.action) ? "loading" : "unloading"} ${task.stop.order} at ${task.place.id}`;
  }
  if (!place) return "waiting for a GPS fix";
  if (task.until === undefined) return `idle at ${place.id}`;
  return `at ${place.id} until ${moment(task.until, now)}`;
}

/** By the measure in which the truck is fullest. */
function fillText({ aboard, capacity }: TruckView): string {
  if (!aboard) return "";
  const shares = Object.entries(capacity).map(([measure, room]): number =>
    room ? (amountIn(aboard, measure) ?? 0) / room : 0,
  );
  const share = Math.max(0, ...shares);
  const bar = "█".repeat(Math.min(FILL_CELLS, Math.ceil(share * FILL_CELLS))).padEnd(FILL_CELLS, "░");
  return `${bar} ${percent(share).padStart("100%".length)}`;
}

function problemsOf({ hosted, sensorProblems, unbookedKg = 0, mapDiffers, mapVersion }: TruckView): string[] {
  const kg = Math.round(unbookedKg);
  return [
    ...new Set([...(hosted?.why ? [textOf(hosted.why)] : []), ...sensorProblems]),
    ...(kg === 0 ? [] : [`${amount(Math.abs(kg))} kg ${kg > 0 ? "more" : "less"} on the scale than booked`]),
    ...(mapDiffers ? [`its map (${mapVersion}) is not the fleet's`] : []),
  ];
}

function seenText({ lastSeen }: TruckView, now: number): string | undefined {
  if (!lastSeen) return undefined;
  const { time, place, fix } = lastSeen;
  return `${moment(time, now)} near ${place?.id ?? `${fix?.lat.toFixed(5)},${fix?.lon.toFixed(5)}`}`;
}

function unitText({ hosted, pending, upgrade }: TruckView): Span {
  if (hosted && !pending && !upgrade) return `on ${hosted.host}`;
  return toned("warning", joined([!!upgrade && "outdated", !!pending && "edit pending"]));
}

export function truckTable(trucks: TruckView[], now: number, width: number): Line[] {
  return table<TruckView>(
    [
      { title: "TRUCK", cell: ({ id }): string => id },
      { title: "STATE", cell: stateOf },
      { title: "TASK", cell: (truck) => (truck.lastSeen ? `last seen ${seenText(truck, now)}` : taskText(truck, now)) },
      { title: "LOAD", numeric: true, cell: fillText },
      { title: "STOPS", numeric: true, optional: true, cell: ({ stopCount }): string => String(stopCount ?? "") },
      {
        title: "KM",
        numeric: true,
        optional: true,
        cell: ({ figures }): string => distance(withLegsUnderWay(figures).km),
      },
      { title: "EMPTY", numeric: true, optional: true, cell: ({ figures }): string => percent(figures.emptyShare) },
      { title: "PROFIT", numeric: true, optional: true, cell: ({ figures }): string => money(figures.profit) },
      { title: "UNIT", optional: true, cell: unitText },
      { title: "DRIVER", optional: true, cell: ({ driver }): string => driver ?? "" },
      { title: "PROBLEMS", cell: (truck): Span => toned("warning", problemsOf(truck).join("; ")) },
    ],
    trucks,
    width,
  );
}

function positionText(truck: TruckView, now: number): string {
  const position = truck.lastSeen ?? truck.position;
  if (!position?.fix) return "";
  const { lat, lon, speedKmh } = position.fix;
  const speed = speedKmh !== undefined && `${Math.round(speedKmh)} km/h`;
  return joined([
    `${lat.toFixed(5)},${lon.toFixed(5)} at ${moment(position.time, now)}`,
    truck.hosted?.isPositionOld ? "old" : speed,
  ]);
}

function vehicleText({ vehicle = {} }: TruckView): string {
  const { weightKg, heightM, widthM, lengthM, axleLoadKg, topSpeedKmh, hazardous, avoidFerries } = vehicle;
  const size = (value: number | undefined, words: string): string => (value ? `${amount(value)} ${words}` : "");
  const sizes = [size(weightKg, "kg laden"), size(heightM, "m high"), size(widthM, "m wide"), size(lengthM, "m long")];
  const others = [size(axleLoadKg, "kg on an axle"), size(topSpeedKmh, "km/h at most")];
  return joined([...sizes, ...others, hazardous && "hazardous goods", avoidFerries && "no ferries"]);
}

function cargoText({ order, pieces, putDown, waitsAt, coming, unclaimed, why }: CargoView, now: number): string {
  const what = `${counted(pieces, "piece")} of ${order}`;
  if (!waitsAt) return what;
  const fetchers = coming.map(({ truck, pieces: taken, expectedAt }): string => {
    return `${truck} comes for ${amount(taken)}${expectedAt === undefined ? "" : ` at ~${moment(expectedAt, now)}`}`;
  });
  const left = unclaimed > 0 && `no truck is coming for ${amount(unclaimed)}${why ? ` (${textOf(why)})` : " yet"}`;
  return `${what}, ${putDown ? "put down" : "waiting"} at ${waitsAt.id}: ${joined([...fetchers, left])}`;
}

type RouteRow = [time: Span, place: string, job: Span, order: string, pieces: string];

/** Each pause stands before the first stop that comes after it. */
function routeTable(stops: StopView[], pauses: Pause[], now: number): Line[] {
  const left = [...pauses];
  const pausesBefore = (time: number): RouteRow[] => {
    const due = left.splice(0, left.findLastIndex(({ from }): boolean => from < time) + 1);
    return due.map(({ kind, from, until }): RouteRow => {
      return [`~${moment(from, now)}`, "", toned("faint", `${PAUSE_NAMES[kind]} until ${moment(until, from)}`), "", ""];
    });
  };
  const rows = stops.flatMap(({ expectedAt, place, action, order, pieces, locked }): RouteRow[] => {
    const time = expectedAt === undefined ? toned("bad", "no road") : `~${moment(expectedAt, now)}`;
    const job = locked ? `${action}, ${locked === "turn" ? "locked" : "kept on this truck"}` : action;
    return [...pausesBefore(expectedAt ?? 0), [time, place?.id ?? "", job, order, amount(pieces)]];
  });
  const columns = ["TIME", "PLACE", "JOB", "ORDER", "PIECES"].map((title, index): Column<RouteRow> => {
    return { title, numeric: title === "PIECES", cell: (row): Span => row[index] };
  });
  return table(columns, [...rows, ...pausesBefore(Infinity)]);
}

export function truckLines(truck: ResultOf<"truck.show">, now: number): Line[] {
  const { stops = [], aboard, position, pauses = [], figures, hosted } = truck;
  const isInTrouble = truck.state !== "online" || truck.condition === "broken";
  const cargo = truck.cargo.filter(({ waitsAt }): boolean => isInTrouble || !!waitsAt);
  const route = [
    [],
    [toned("strong", "Route"), `: ${counted(stops.length, "stop")}${truck.locked ? ", locked" : ""}`],
    ...indented(routeTable(stops, pauses, now)),
  ];
  return [
    [toned("strong", `Truck ${truck.id}`), ": ", stateOf(truck)],
    ...indented(
      facts([
        [truck.state === "online" ? "Task" : "Last task", taskText(truck, now)],
        ...problemsOf(truck).map((problem): [string, Span] => ["Problem", toned("warning", problem)]),
        ...(truck.pending ?? []).map(({ why }): [string, Span] => ["Edit", toned("warning", textOf(why))]),
        ["Retired", truck.retiredAt === undefined ? "" : moment(truck.retiredAt, now)],
        ["Last seen", seenText(truck, now)],
        ["Position", positionText(truck, now)],
        ["On board", aboard && (measures(aboard) || "nothing")],
        ...cargo.map((one): [string, Span] => ["Cargo", cargoText(one, now)]),
        ["Driver", truck.driver],
        ["Host", hosted && `${hosted.host}, ${hosted.hostOnline ? "online" : "down"}`],
        ["Page open", hosted?.pageSeenAt === undefined ? "" : `last at ${moment(hosted.pageSeenAt, now)}`],
        ["Scale", position?.scaleKg === undefined ? "" : `${amount(position.scaleKg)} kg`],
        ["Capacity", measures(truck.capacity) || "no limit"],
        ["Vehicle", vehicleText(truck)],
        ["Skills", joined(truck.skills)],
        ...workingDayFacts(truck, now),
        ["Ends at", truck.end?.id],
        ["Rate", rateText(truck)],
        ["Version", truck.version],
        ["Upgrade", truck.upgrade && toned("warning", textOf(truck.upgrade))],
        ["Driven", drivenText(withLegsUnderWay(figures))],
        ["Money", moneyText(figures)],
        ...costFacts(figures),
      ]),
    ),
    ...(stops.length + pauses.length > 0 ? route : []),
  ];
}
