import { greatCircleKm } from "@haulbid/shared/model/geo";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { Task } from "@haulbid/shared/protocol/status";
import { Turn } from "@haulbid/shared/runtime/clock";
import { GreatCircleTravel } from "@haulbid/shared/travel/direct";
import { GraphTravel } from "@haulbid/shared/travel/graph";
import type { Travel } from "@haulbid/shared/travel/travel";
import { expect, test } from "vitest";
import { VirtualClock } from "../replay/virtual-clock.ts";
import { SimulatedTruck } from "./simulated-truck.ts";
import { steerable } from "./steerable.ts";

const A: Place = { id: "A", x: 0, y: 0 };
const B: Place = { id: "B", x: 10, y: 0, setup: 100 };
const C: Place = { id: "C", x: 20, y: 0 };
const ROADS = [
  { id: "ab", from: "A", to: "B" },
  { id: "bc", from: "B", to: "C" },
];

function truckAtA(travel: Travel = new GraphTravel([A, B, C], ROADS, 60, [])) {
  const clock = new VirtualClock();
  const runUntil = (time: number) => {
    clock.at(time, Turn.move, () => {});
    while (clock.tick(time));
  };
  return { truck: new SimulatedTruck(A, () => travel, clock), runUntil };
}

const LOAD_AT_B: Task = {
  kind: "work",
  place: B,
  stop: { part: "p", order: "o", action: "pickup", pieces: 2 },
  kg: 800,
  start: 0,
  seconds: 200,
};

test("GPS shows the truck on its road, with speed and heading, and standing once it is there", () => {
  const { truck, runUntil } = truckAtA();
  const kmToB = () => greatCircleKm(truck.fix(), positionOf(B) ?? { lat: 0, lon: 0 });
  truck.follow({ kind: "drive", to: B });
  runUntil(300);
  expect([kmToB(), truck.fix().speedKmh ?? 0, truck.fix().heading ?? 0].map(Math.round)).toEqual([5, 60, 90]);
  runUntil(601);
  expect([kmToB(), truck.fix().speedKmh]).toEqual([0, 0]);
});

test("a diverted truck turns at the next junction, and records it", () => {
  const { truck, runUntil } = truckAtA();
  truck.follow({ kind: "drive", to: C });
  runUntil(300);
  truck.follow({ kind: "drive", to: A });
  runUntil(5000);
  expect(truck.visits.map(({ place, depart }) => [place, depart])).toEqual([
    ["B", 0],
    ["A", 600],
  ]);
});

test("a job waits for the setup, unsettles the scale while it lasts, and is done once however often it is told", () => {
  const { truck, runUntil } = truckAtA();
  truck.follow(LOAD_AT_B);
  runUntil(800);
  expect(truck.weight()).toEqual({ kg: 400, stable: false });
  runUntil(1000);
  truck.follow(LOAD_AT_B);
  runUntil(5000);
  expect(truck.weight()).toEqual({ kg: 800, stable: true });
  expect(truck.visits).toEqual([
    { place: "B", depart: 0, jobs: [{ order: "o", action: "pickup", pieces: 2, start: 700 }] },
  ]);
});

test("with no map, a steerable truck turns back without finishing its leg", () => {
  const { truck, runUntil } = truckAtA(steerable(new GreatCircleTravel(60)));
  truck.follow({ kind: "drive", to: C });
  runUntil(100);
  truck.follow({ kind: "drive", to: A });
  runUntil(250);
  expect([truck.isIdle, truck.visits.at(-1)?.place]).toEqual([true, "A"]);
});

const driveWithBreak = (to: Place, from: number): Task => ({
  kind: "drive",
  to,
  pause: { kind: "break", from, until: from + 100 },
});

test("the driver stands in mid-leg from a pause's start until the task names a later pause, and GPS shows it", () => {
  const { truck, runUntil } = truckAtA();
  truck.follow(driveWithBreak(B, 150));
  runUntil(900);
  expect(greatCircleKm(truck.fix(), positionOf(B) ?? { lat: 0, lon: 0 })).toBeCloseTo(7.5, 1);
  expect([truck.fix().speedKmh, truck.turning?.seconds]).toEqual([0, 450]);
  truck.follow(driveWithBreak(B, 800));
  runUntil(1000);
  truck.follow(driveWithBreak(B, 1050));
  runUntil(1200);
  truck.follow({ kind: "drive", to: B });
  runUntil(5000);
  const pauses = [
    [150, 1000],
    [1050, 1200],
  ];
  expect(truck.visits).toEqual([{ place: "B", depart: 0, pauses, jobs: [] }]);
  expect(truck.record.motions.map(({ since }) => since)).toEqual([0, ...pauses.flat(), 1600]);
});

test.each([
  ["at a junction", 600, [0, 2000], [0, 600, 2000, 2600]],
  ["before the wheels turn", 0, [2000, 2600], [2000, 3200]],
  ["as the truck arrives", 1200 - 1e-5, [0, 600], [0, 1200]],
])("a pause that falls %s is no stand on the way", (_, from, departures, motions) => {
  const { truck, runUntil } = truckAtA();
  truck.follow(driveWithBreak(C, from));
  runUntil(2000);
  truck.follow({ kind: "drive", to: C });
  runUntil(5000);
  expect(truck.visits).toEqual(["B", "C"].map((place, leg) => ({ place, depart: departures[leg], jobs: [] })));
  expect(truck.record.motions.map(({ since }) => since)).toEqual(motions);
});

test("a pause that is put off during the drive is taken at its new time", () => {
  const { truck, runUntil } = truckAtA();
  truck.follow(driveWithBreak(B, 150));
  runUntil(100);
  truck.follow(driveWithBreak(B, 300));
  runUntil(5000);
  expect(truck.record.motions.at(-1)).toEqual({ moving: false, since: 300 });
});
