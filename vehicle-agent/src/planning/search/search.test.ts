import type { Order } from "@haulbid/shared/model/order";
import type { Invite } from "@haulbid/shared/protocol/trade";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromWire, ordersOf } from "../../route-stop.ts";
import { evaluate } from "../evaluate.ts";
import type { OpenRoute } from "../route.ts";
import type { Outlook } from "../rules/cost.ts";
import { cargoOf } from "../rules/load.ts";
import {
  anyLateRoute,
  anyRoute,
  at,
  isFeasible,
  NO_OUTLOOK,
  order,
  route,
  stopsOf,
  travel,
} from "../testing/routes.ts";
import { Draft } from "./draft.ts";
import { routesToPropose } from "./findings.ts";
import { Group } from "./group.ts";
import { search } from "./search.ts";
import { gainOf } from "./worth.ts";

function trade(
  members: OpenRoute[],
  leastGain = 0.1,
  steps = 150,
  backlog?: Invite["backlog"],
  outlook = NO_OUTLOOK,
): OpenRoute[] {
  const group = new Group(members, backlog);
  const task = group.task(() => travel, { seed: 1, steps, leastGain, costPerStop: 0.01, ...outlook });
  const found = search(task);
  let parts = 0;
  const proposed = routesToPropose(group, found, () => `new${++parts}`);
  const orders = [
    ...ordersOf(members.flatMap((member) => member.stops)),
    ...(backlog?.lots ?? []).map((lot) => lot.order),
  ];
  return members.map((member) => {
    const stops = proposed.find(({ truck }) => truck === member.truck.id)?.stops;
    return stops ? { ...member, stops: fromWire(stops, orders) ?? [] } : member;
  });
}

const voteOn = (before: OpenRoute, after: OpenRoute, outlook: Outlook) =>
  gainOf([before, evaluate(before, travel)], [after, evaluate(after, travel)], outlook);

const km = (members: OpenRoute[]) => members.reduce((sum, member) => sum + evaluate(member, travel).km, 0);

test("a proposal keeps every piece, every limit and all cargo, and costs less", () => {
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
    expect(before.reduce((sum, member, index) => sum + voteOn(member, after[index], NO_OUTLOOK), 0)).toBeGreaterThan(0);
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

test("the search's gain is each member's vote, under every rule and for late trucks too", () => {
  let [changed, late] = [0, 0];
  const outlook = { now: 0, foresight: 0.5, missCostPerHour: 600, reorderCost: 2 };
  const property = fc.property(anyLateRoute("a"), anyLateRoute("b"), anyLateRoute("c"), (...before) => {
    const group = new Group(before);
    const task = group.task(() => travel, { seed: 1, steps: 60, leastGain: 0, costPerStop: 0, ...outlook });
    const found = search(task);
    const routes = task.routes.map((stops, index) => found.find(({ member }) => member === index)?.stops ?? stops);
    const draft = new Draft(task);
    const costsBefore = draft.costs.slice();
    routes.forEach((stops, index) => void draft.assign(index, stops));
    const orders = ordersOf(before.flatMap((member) => member.stops));
    let parts = 0;
    for (const { truck, stops } of routesToPropose(group, found, () => `new${++parts}`)) {
      const index = before.findIndex((member) => member.truck.id === truck);
      const after = { ...before[index], stops: fromWire(stops, orders) ?? [] };
      const missed = evaluate(before[index], travel).missedSeconds;
      expect(costsBefore[index] - draft.costs[index]).toBeCloseTo(voteOn(before[index], after, outlook), 4);
      expect(evaluate(after, travel).missedSeconds).toBeLessThanOrEqual(missed + 1e-4);
      changed++;
      if (missed > 0) late++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(changed).toBeGreaterThan(600);
  expect(late).toBeGreaterThan(30);
});

test("a loaded round is reversed only for more than the price of reordering", () => {
  const cargo = [at(10, 1), at(20, 20), at(1, 9)].map((place, index) => stopsOf(order(`o${index}`, at(0), place))[1]);
  const drops = (reorderCost: number) =>
    trade([route(cargo, { end: at(9, 0) })], 0.1, 150, undefined, { ...NO_OUTLOOK, reorderCost })[0].stops.map(
      ({ part }) => part,
    );
  expect(drops(0)).toEqual(["o2", "o1", "o0"]);
  expect(drops(10)).toEqual(["o0", "o1", "o2"]);
});

/** The orders that one truck serves, with time for one trip east or one west. */
function served(
  carried: Order,
  held: Order[],
  { revenues = [], kept = [] }: Partial<NonNullable<Invite["backlog"]>> = {},
) {
  const member = route(stopsOf(carried), { end: at(0), shift: [0, 4 * 3600] });
  const [after] = trade([member], 0.1, 300, {
    lots: held.map((order) => ({ order, pieces: order.pieces })),
    revenues,
    kept,
  });
  return ordersOf(after.stops)
    .map(({ id }) => id)
    .sort();
}
const east = (terms = {}) => order("east", at(0), at(100), terms);
const west = (terms = {}) => ["a", "b"].map((id) => order(id, at(0), at(-110), terms));

test("a higher priority goes first, then the most revenue, then the most orders", () => {
  expect(served(east(), west())).toEqual(["a", "b"]);
  expect(
    served(east(), west(), {
      revenues: [
        ["east", 900],
        ["a", 400],
        ["b", 400],
      ],
    }),
  ).toEqual(["east"]);
  expect(
    served(east(), west(), {
      revenues: [
        ["east", 700],
        ["a", 400],
        ["b", 400],
      ],
    }),
  ).toEqual(["a", "b"]);
  expect(served(east({ priority: 1 }), west(), { revenues: [["a", 400]] })).toEqual(["east"]);
  expect(served(east(), west({ priority: 1 }), { kept: ["east"] })).toEqual(["east"]);
});

test("orders are given away where that is cheaper, and taken on where they pay together", () => {
  expect(served(east({ subcontractCost: 150 }), [])).toEqual([]);
  expect(served(east({ subcontractCost: 150 }), west({ subcontractCost: 120 }))).toEqual(["a", "b"]);
});

const DEPOT = at(0);

/** Everything is loaded first. */
function round(id: string, drops: Order[], truck = {}): OpenRoute {
  const stops = drops.map((drop) => stopsOf(drop));
  return route([...stops.map(([pickup]) => pickup), ...stops.map(([, delivery]) => delivery)], {
    id,
    end: DEPOT,
    ...truck,
  });
}

test("rounds that cross swap their far ends, with the loads that go with them", () => {
  // Each drop is due at its own minute, so no string of them fits anywhere else.
  const drop = (id: string, turn: number, y: number) => {
    const opens = 60 * (20 * turn + (turn > 15 ? 200 : 100));
    return order(`${id}${turn}`, DEPOT, at(turn, y), {
      delivery: { place: at(turn, y), service: 600, opens, closes: opens },
    });
  };
  const crossing = (id: string, y: number) =>
    Array.from({ length: 30 }, (_, index) => drop(id, index + 1, index < 15 ? y : -y));
  const before = [
    round("a", crossing("a", 40), { capacity: { pallets: 30 } }),
    round("b", crossing("b", -40), { capacity: { pallets: 30 } }),
  ];
  const after = trade(before, 0.1, 1000);
  expect(after.every(isFeasible)).toBe(true);
  expect(after.map(({ stops }) => new Set(stops.map((stop) => stop.order.delivery.place.y)).size)).toEqual([1, 1]);
});

test.each([0, 0.5, 1])(
  "depot work of which %s is collections keeps every piece and every limit, whatever the trucks and their trips",
  (collected) => {
    const anyDrop = fc.record({
      x: fc.nat(40),
      y: fc.nat(40),
      pallets: fc.integer({ min: 1, max: 4 }),
      ready: fc.nat(2),
      cold: fc.nat(9),
    });
    let improved = 0;
    const property = fc.property(fc.array(anyDrop, { minLength: 18, maxLength: 30 }), (drops) => {
      const orders = drops.map(({ x, y, pallets, ready, cold }, index) => {
        const pickup = { place: DEPOT, service: 60, opens: 3600 * ready };
        const drop = order(`o${index}`, DEPOT, at(x + 1, y), {
          load: { pallets, kg: 90 * (x % 7) },
          pickup,
          needs: cold === 0 ? ["cold"] : undefined,
        });
        return index < collected * drops.length ? { ...drop, pickup: drop.delivery, delivery: drop.pickup } : drop;
      });
      const truck = (id: string, skills: string[]) => ({ id, skills, end: DEPOT, capacity: { pallets: 10, kg: 1200 } });
      const before = [
        route(
          orders.flatMap((each) => stopsOf(each)),
          truck("busy", ["cold"]),
        ),
        route([], truck("warm", [])),
        route([], { ...truck("short", ["cold"]), shift: [0, 4 * 3600] }),
      ];
      const after = trade(before, 0.1, 300);
      expect(after.every(isFeasible)).toBe(true);
      expect(after.flatMap(({ stops }) => cargoOf(stops))).toEqual([]);
      expect(after[1].stops.filter((stop) => stop.order.needs)).toEqual([]);
      const jobsOf = (members: OpenRoute[]) =>
        members.flatMap(({ stops }) => stops.map((stop) => stop.action + stop.order.id)).sort();
      expect(jobsOf(after)).toEqual(jobsOf(before));
      if (km(after) < km(before) && after[1].stops.length > 0) improved++;
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
    expect(improved).toBeGreaterThan(30);
  },
);

test("a slot that one step overlooks is still found by the next, whatever the seed", () => {
  const members = [
    route(stopsOf(order("o", at(30), at(40))), { id: "far" }),
    route([], { id: "near" }, { place: at(30) }),
  ];
  const settings = { steps: 10, leastGain: 0.1, costPerStop: 0.01, ...NO_OUTLOOK };
  for (let seed = 0; seed < 200; seed++) {
    expect(search(new Group(members).task(() => travel, { seed, ...settings })), `seed ${seed}`).toHaveLength(2);
  }
});
