import fc from "fast-check";
import { expect, test } from "vitest";
import { fromWire, ordersOf } from "../../route-stop.ts";
import { evaluate } from "../evaluate.ts";
import { cargoOf, type OpenRoute } from "../route.ts";
import { anyRoute, at, isFeasible, order, route, stopsOf, travel } from "../testing/routes.ts";
import { routesToPropose } from "./findings.ts";
import { Group } from "./group.ts";
import { search } from "./search.ts";
import { burdenOf } from "./worth.ts";

function trade(members: OpenRoute[], leastGain = 0.1, steps = 150): OpenRoute[] {
  const group = new Group(members);
  const task = group.task(() => travel, { seed: 1, steps, costPerStop: 0.01, now: 0, foresight: 0 });
  const found = search(task);
  let parts = 0;
  const proposed = found ? routesToPropose(group, task.routes, found, leastGain, () => `new${++parts}`) : [];
  const orders = ordersOf(members.flatMap((member) => member.stops));
  return members.map((member) => {
    const stops = proposed.find(({ truck }) => truck === member.truck.id)?.stops;
    return stops ? { ...member, stops: fromWire(stops, orders) ?? [] } : member;
  });
}

const km = (members: OpenRoute[]) => members.reduce((sum, member) => sum + evaluate(member, travel).km, 0);

test("a proposal keeps every piece, every limit and all cargo, and costs less", () => {
  const burden = (members: OpenRoute[]) =>
    members.reduce((sum, member) => sum + burdenOf(member, evaluate(member, travel), { now: 0, foresight: 0 }), 0);
  const pieces = (members: OpenRoute[]) => {
    const sums: Record<string, number> = {};
    for (const stop of members.flatMap((member) => member.stops))
      sums[stop.action + stop.order.id] = (sums[stop.action + stop.order.id] ?? 0) + stop.pieces;
    return sums;
  };
  const cargo = (member: OpenRoute) =>
    cargoOf(member.stops)
      .map((stop) => stop.part)
      .sort();
  let improved = 0;
  const property = fc.property(anyRoute("a"), anyRoute("b"), anyRoute("c"), (...before) => {
    const after = trade(before);
    expect(after.every(isFeasible)).toBe(true);
    expect(pieces(after)).toEqual(pieces(before));
    expect(after.map(cargo)).toEqual(before.map(cargo));
    if (after.every((member, index) => member === before[index])) return;
    expect(burden(after)).toBeLessThan(burden(before));
    improved++;
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(improved).toBeGreaterThan(150);
});

const threeLoads = (terms = {}) =>
  ["a", "b", "c"].map((id) =>
    route(stopsOf(order(id, at(0), at(50), { load: { pallets: 6 }, pieces: 6, ...terms })), { id }),
  );

test("the search divides an order so that two trucks do the work of three", () => {
  expect(km(trade(threeLoads()))).toBe(100);
});

test.each([{ minPieces: 5 }, { maxTrucks: 1 }])("the search does not divide an order with %o", (terms) => {
  expect(km(trade(threeLoads(terms)))).toBe(150);
});

test("the search rejoins the parts of an order", () => {
  const halves = order("o", at(0), at(50), { load: { pallets: 8 }, pieces: 8 });
  const members = ["a", "b"].map((id) =>
    route(
      stopsOf(halves, 4).map((stop) => ({ ...stop, part: id })),
      { id },
    ),
  );
  expect(trade(members).flatMap((member) => member.stops.map((stop) => stop.pieces))).toEqual([8, 8]);
});

test("work stays put when a truck lacks the skill, or the gain is below the least", () => {
  const members = (terms = {}) => [
    route(stopsOf(order("o", at(5), at(50), terms)), { id: "far", skills: ["cold"] }),
    route([], { id: "near" }, { place: at(5) }),
  ];
  expect(km(trade(members()))).toBe(45);
  expect(km(trade(members({ needs: ["cold"] })))).toBe(50);
  expect(km(trade(members(), 6))).toBe(50);
});
