import { amountIn } from "@haulbid/shared/model/amounts";
import { isLoading } from "@haulbid/shared/model/follow-on";
import { textOf } from "@haulbid/shared/reasons/words";
import type { ResultOf } from "../../../features/table.ts";
import type { StopView, TruckState, TruckView } from "../../../features/trucks/truck-views.ts";
import { drivenText, moneyText } from "./fleet-text.ts";
import { facts, indented, type Line, type Span, table, toned } from "./layout.ts";
import { amount, counted, distance, joined, measures, moment, money, percent } from "./wording.ts";

const STATES: Record<TruckState, Span> = {
  online: toned("good", "online"),
  offline: toned("bad", "offline"),
  unknown: toned("faint", "not heard from"),
};
const FILL_CELLS = 5;

function stateOf({ state, condition, revoked }: TruckView): Span {
  if (revoked) return toned("faint", "revoked");
  if (condition === "working") return STATES[state] ?? state;
  const words = joined([condition === "broken" ? "broken" : "off duty", state !== "online" && "offline"]);
  return toned(condition === "broken" ? "bad" : "faint", words);
}

function taskText({ task, place }: TruckView, now: number): string {
  if (!task) return "";
  if (task.kind === "drive") return `driving to ${task.to.id}`;
  if (task.kind === "work") {
    return `${isLoading(task.stop.action) ? "loading" : "unloading"} ${task.stop.order} at ${task.place.id}`;
  }
  if (!place) return "waiting for a GPS fix";
  return task.until === undefined ? `idle at ${place.id}` : `at ${place.id} until ${moment(task.until, now)}`;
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

function problemsOf({ sensorProblems, unbookedKg = 0, mapDiffers, mapVersion }: TruckView): string[] {
  const kg = Math.round(unbookedKg);
  return [
    ...sensorProblems,
    ...(kg === 0 ? [] : [`${amount(Math.abs(kg))} kg ${kg > 0 ? "more" : "less"} on the scale than booked`]),
    ...(mapDiffers ? [`its map (${mapVersion}) is not the fleet's`] : []),
  ];
}

export function truckTable(trucks: TruckView[], now: number, width: number): Line[] {
  return table<TruckView>(
    [
      { title: "TRUCK", cell: ({ id }): string => id },
      { title: "STATE", cell: stateOf },
      { title: "TASK", cell: (truck): string => taskText(truck, now) },
      { title: "LOAD", numeric: true, cell: fillText },
      { title: "STOPS", numeric: true, optional: true, cell: ({ stopCount }): string => String(stopCount ?? "") },
      { title: "KM", numeric: true, optional: true, cell: ({ figures }): string => distance(figures.km) },
      { title: "EMPTY", numeric: true, optional: true, cell: ({ figures }): string => percent(figures.emptyShare) },
      { title: "PROFIT", numeric: true, optional: true, cell: ({ figures }): string => money(figures.profit) },
      { title: "UNIT", optional: true, cell: ({ upgrade }) => toned("warning", upgrade ? "outdated" : "") },
      { title: "PROBLEMS", cell: (truck): Span => toned("warning", problemsOf(truck).join("; ")) },
    ],
    trucks,
    width,
  );
}

function positionText({ position }: TruckView, now: number): string {
  if (!position?.fix) return "";
  const { lat, lon, speedKmh } = position.fix;
  const speed = speedKmh !== undefined && `${Math.round(speedKmh)} km/h`;
  return joined([`${lat.toFixed(5)},${lon.toFixed(5)} at ${moment(position.time, now)}`, speed]);
}

function vehicleText({ vehicle = {} }: TruckView): string {
  const { weightKg, heightM, widthM, lengthM, hazardous } = vehicle;
  const size = (value: number | undefined, words: string): string => (value ? `${amount(value)} ${words}` : "");
  const sizes = [size(weightKg, "kg laden"), size(heightM, "m high"), size(widthM, "m wide"), size(lengthM, "m long")];
  return joined([...sizes, hazardous && "hazardous goods"]);
}

function routeTable(stops: StopView[], now: number): Line[] {
  return table<StopView>(
    [
      {
        title: "TIME",
        cell: ({ expectedAt }): Span =>
          expectedAt === undefined ? toned("bad", "no road") : `~${moment(expectedAt, now)}`,
      },
      { title: "PLACE", cell: ({ place }): string => place?.id ?? "" },
      { title: "JOB", cell: ({ action }): string => action },
      { title: "ORDER", cell: ({ order }): string => order },
      { title: "PIECES", numeric: true, cell: ({ pieces }): string => amount(pieces) },
    ],
    stops,
  );
}

export function truckLines(truck: ResultOf<"truck.show">, now: number): Line[] {
  const { stops = [], aboard, position, shift, figures } = truck;
  const route = [
    [],
    [toned("strong", "Route"), `: ${counted(stops.length, "stop")}`],
    ...indented(routeTable(stops, now)),
  ];
  return [
    [toned("strong", `Truck ${truck.id}`), ": ", stateOf(truck)],
    ...indented(
      facts([
        [truck.state === "online" ? "Task" : "Last task", taskText(truck, now)],
        ...problemsOf(truck).map((problem): [string, Span] => ["Problem", toned("warning", problem)]),
        ["Position", positionText(truck, now)],
        ["On board", aboard && (measures(aboard) || "nothing")],
        ["Scale", position?.scaleKg === undefined ? "" : `${amount(position.scaleKg)} kg`],
        ["Capacity", measures(truck.capacity) || "no limit"],
        ["Vehicle", vehicleText(truck)],
        ["Skills", joined(truck.skills)],
        ["Shift", shift && `${moment(shift[0], now)} to ${moment(shift[1], now)}`],
        ["Ends at", truck.end?.id],
        ["Rate", `${money(truck.costPerKm)} per km`],
        ["Version", truck.version],
        ["Upgrade", truck.upgrade && toned("warning", textOf(truck.upgrade))],
        ["Driven", drivenText(figures)],
        ["Money", moneyText(figures)],
      ]),
    ),
    ...(stops.length > 0 ? route : []),
  ];
}
