import { cancelOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { closeRoad, openRoad } from "@haulbid/dispatcher/core/ledger/road-entries";
import {
  buildTestMap,
  type TestNodes,
  type TurnBan,
  testPlace,
  testPoint,
} from "@haulbid/shared/travel/testing/test-map";
import { expect, test } from "vitest";
import { mapFleet } from "./testing/map-fleet.ts";
import { decisionsOn } from "./testing/scenarios.ts";

// F ─── G ───────── H       Roads are drawn in kilometres. The pickup is between C and D,
// │     │           │       "near" stands between A and B, and "far" next to D.
// A ─── B ── C ──── D
const NODES: TestNodes = { A: [0, 0], B: [1, 0], C: [2, 0], D: [5, 0], F: [0, 2], G: [1, 2], H: [5, 2] };
const [NEAR, PICKUP, DELIVERY, FAR] = [testPlace(0.5, 0), testPlace(2.3, 0), testPlace(2.6, 0), testPlace(4.8, 0)];

function town(bridge: Record<string, string> = {}, bans: TurnBan[] = []): Promise<string> {
  const plain = ["A B", "C D", "A F", "F G", "G H", "H D", "G B"].map((nodes) => ({ nodes }));
  return buildTestMap(NODES, [...plain, { nodes: "B C", tags: bridge }], bans);
}

async function winnerOn(folder: string, vehicle = {}) {
  const fleet = mapFleet(folder);
  fleet.addTruck("near", NEAR, vehicle);
  fleet.addTruck("far", FAR, vehicle);
  return fleet.auction("o", PICKUP, DELIVERY);
}

test("on open roads the nearer truck wins, at the length of its drive", async () => {
  expect(await winnerOn(await town())).toEqual({ truck: "near", price: expect.closeTo(2.1, 1) });
});

test("a one-way road changes who wins", async () => {
  expect((await winnerOn(await town({ oneway: "-1" }))).truck).toBe("far");
});

test("a turn ban changes who wins", async () => {
  const ban: TurnBan = { from: "A B", via: "B", to: "B C", restriction: "no_straight_on" };
  expect((await winnerOn(await town({}, [ban]))).truck).toBe("far");
});

test("a low bridge changes the lorry's bid and not the van's", async () => {
  const folder = await town({ maxheight: "3" });
  expect((await winnerOn(folder, { heightM: 2.5 })).truck).toBe("near");
  expect((await winnerOn(folder, { heightM: 4 })).truck).toBe("far");
});

test.each([
  ["toward the pickup wins", 90, "moving"],
  ["away from it bids the way round, and loses", 270, "far"],
])("a moving truck heading %s", async (_name, heading, winner) => {
  const fleet = mapFleet(await town());
  const { agent, gps } = fleet.addTruck("moving", testPlace(1.5, 0));
  fleet.addTruck("far", FAR);
  agent.journey.driveTo(testPlace(3, 2));
  gps.reading({ time: 0, ...testPoint(1.5, 0), speedKmh: 50, heading });
  expect((await fleet.auction("o", PICKUP, DELIVERY)).truck).toBe(winner);
});

test("a truck that has entered a one-way road past the pickup bids the way round", async () => {
  const fleet = mapFleet(await town({ oneway: "yes" }));
  const { agent, gps } = fleet.addTruck("passing", testPlace(1, 0));
  agent.journey.driveTo(FAR);
  gps.reading({ time: 0, ...testPoint(1.6, 0), speedKmh: 50, heading: 90 });
  const { price } = await fleet.auction("o", testPlace(1.4, 0), testPlace(1.5, 0));
  expect(price).toBeCloseTo(3.4 + 2 + 4 + 2 + 0.5, 0);
});

test("a closure changes who wins, and so does its reopening", async () => {
  const fleet = mapFleet(await town());
  fleet.addTruck("near", NEAR);
  fleet.addTruck("far", FAR);
  const closure = await fleet.map.closureAt(testPoint(1.5, 0));
  closeRoad(fleet.ledger, closure);
  expect((await fleet.auction("o1", PICKUP, DELIVERY)).truck).toBe("far");
  cancelOrder(fleet.ledger, "o1");
  openRoad(fleet.ledger, closure.id);
  expect((await fleet.auction("o2", PICKUP, DELIVERY)).truck).toBe("near");
});

const LATER = { delivery: { place: DELIVERY, service: 0, due: 20_000 } };

test("work that a closure makes dear is traded, when a truck reports the closure too", async () => {
  const fleet = mapFleet(await town(), { trading: true });
  const { agent } = fleet.addTruck("near", NEAR);
  fleet.addTruck("far", FAR);
  expect((await fleet.auction("o", PICKUP, DELIVERY, LATER)).truck).toBe("near");
  await agent.roads.report(testPoint(1.5, 0));
  await fleet.until(() => fleet.holder("o") === "far");
  expect(fleet.ledger.roads.all()).toMatchObject([{ by: "near" }]);
  expect(decisionsOn(fleet, "o").at(-1)).toMatchObject({
    kind: "traded",
    savedKm: expect.closeTo(11.5 - 2.8, 0),
  });
});

test.each([
  [2.5, "joining"],
  [4, "far"],
])("in a trade, a member %d m high is judged by its own limits", async (heightM, holder) => {
  const fleet = mapFleet(await town({ maxheight: "3" }), { trading: true });
  fleet.addTruck("far", FAR, { heightM: 2.5 });
  await fleet.auction("o", PICKUP, DELIVERY, LATER);
  fleet.addTruck("joining", NEAR, { heightM });
  const searches = fleet.searchesWith("joining");
  await fleet.until(() => searches() > 0 && (holder === "far" || fleet.holder("o") !== "far"));
  expect(fleet.holder("o")).toBe(holder);
  expect(fleet.votes()).toBe(holder === "far" ? 0 : 2);
});

test.each([
  [testPlace(400, 400), "is off the map"],
  [testPlace(3, 1), "from any road"],
])("a stray point holds its own order alone, with the reason", async (stray, reason) => {
  const fleet = mapFleet(await town());
  fleet.addTruck("near", NEAR);
  expect((await fleet.auction("stray", PICKUP, stray)).reason).toMatch(new RegExp(`the delivery at .*${reason}`));
  expect((await fleet.auction("plain", PICKUP, DELIVERY)).truck).toBe("near");
});

test("a truck that leaves its way announces later arrival times", async () => {
  const fleet = mapFleet(await town({ oneway: "yes" }));
  const { gps } = fleet.addTruck("t", testPlace(1.2, 0));
  await fleet.auction("o", testPlace(1.8, 0), DELIVERY);
  const route = () => fleet.fleet.get("t")?.route;
  await fleet.until(() => route()?.task.kind === "drive");
  const planned = route()?.stops[0].start ?? 0;
  gps.reading({ time: 0, ...testPoint(2.4, 0), speedKmh: 50, heading: 90 });
  await fleet.until(() => route()?.cause === "delay");
  expect(route()?.stops[0].start).toBeGreaterThan(planned + 300);
});

test("a truck whose lookups fail says so instead of guessing a price, and goes on reporting", async () => {
  const fleet = mapFleet(await town(), { timeoutMs: 1 });
  const { agent } = fleet.addTruck("t", NEAR);
  const auction = fleet.auction("o", PICKUP, DELIVERY);
  agent.journey.noteUnbooked(500);
  await fleet.until(() => fleet.fleet.get("t")?.route?.unbookedKg === 500);
  expect((await auction).reason).toContain("t: its map failed");
});

test("a truck that a closure cuts off pulls up where it is, not at the point that it bid from", async () => {
  const spur = await buildTestMap({ A: [0, 0], B: [1, 0], C: [2, 0], D: [3, 0] }, [
    { nodes: "A B" },
    { nodes: "B C", tags: { name: "Bridge" } },
    { nodes: "C D" },
  ]);
  const fleet = mapFleet(spur);
  const { agent, gps } = fleet.addTruck("t", testPlace(0.9, 0));
  await fleet.auction("o", PICKUP, DELIVERY);
  const route = () => fleet.fleet.get("t")?.route;
  const last = testPoint(0.97, 0);
  await fleet.until(() => {
    gps.reading({ time: 0, ...last, speedKmh: 50, heading: 90 });
    return (
      (agent.journey.forAward()?.open.origin.place.lon ?? 0) > testPoint(1.01, 0).lon && route()?.task.kind === "drive"
    );
  });
  closeRoad(fleet.ledger, await fleet.map.closureAt(testPoint(1.5, 0)));
  await fleet.until(() => fleet.holder("o") === undefined);
  const pullsUp = { kind: "drive", to: { lon: expect.closeTo(last.lon, 5) } };
  await fleet.until(() => route()?.stops.length === 0 && JSON.stringify(route()?.task).includes(last.lon.toFixed(5)));
  expect(route()?.task).toMatchObject(pullsUp);
});

test("a lorry that a closure cuts off hands its cargo to a van that fits under the bridge", async () => {
  const open = ["A B", "B C", "C D", "G B", "H D"].map((nodes) => ({ nodes }));
  const fleet = mapFleet(await buildTestMap(NODES, [...open, { nodes: "G H", tags: { maxheight: "3" } }]));
  const { driver, context } = fleet.addTruck("lorry", NEAR, { heightM: 4 }).agent;
  fleet.addTruck("van", testPlace(1, 1), { heightM: 2 });
  await fleet.auction("o", NEAR, FAR);
  const task = (kind: string) => fleet.until(() => context.logbook.state.task.kind === kind);
  await task("drive");
  driver.arrive();
  await task("work");
  driver.finish({ part: context.logbook.state.stops[0].part });
  await task("drive");
  closeRoad(fleet.ledger, await fleet.map.closureAt(testPoint(1.5, 0)));
  await fleet.until(() => JSON.stringify(context.logbook.state.task).includes(NEAR.id));
  driver.arrive();
  await fleet.until(() => fleet.ledger.parts.ofTruck("van").length > 0);
  expect(decisionsOn(fleet, "o")[1]).toMatchObject({ kind: "stranded", reason: `no open road leads to ${FAR.id}` });
  await fleet.until(() => context.logbook.state.stops[0].order.follows?.ends === "leave");
});

test("a broken truck hands over from where GPS shows that it has stopped", async () => {
  const fleet = mapFleet(await town());
  const { agent, gps } = fleet.addTruck("t", NEAR);
  await fleet.auction("o", NEAR, FAR);
  const task = (kind: string) => fleet.until(() => agent.context.logbook.state.task.kind === kind);
  await task("drive");
  agent.driver.arrive();
  await task("work");
  agent.driver.finish({ part: agent.context.logbook.state.stops[0].part });
  await task("drive");
  agent.driver.setCondition("broken");
  const here = testPoint(3, 0);
  gps.reading({ time: 0, ...here, speedKmh: 0 });
  fleet.pass(60);
  gps.reading({ time: 0, ...here, speedKmh: 0 });
  const { order } = await fleet.until(() => fleet.ledger.orders.handOvers("o")[0]);
  expect(order.pickup.place.lon).toBeCloseTo(here.lon, 4);
});

/** One truck whose map answers only when the test lets it. */
async function fleetWithSlowMap() {
  const fleet = mapFleet(await town());
  const travel = fleet.addTruck("t", NEAR).agent.context.travel();
  await fleet.until(() => fleet.fleet.get("t")?.route?.km !== undefined);
  const [prepare, held] = [travel.prepare.bind(travel), [] as (() => void)[]];
  travel.prepare = (...lookup) => void held.push(() => prepare(...lookup));
  const answer = () => {
    travel.prepare = prepare;
    for (const lookup of held) lookup();
  };
  return { ...fleet, answer };
}

test("a truck that says it is still looking up roads is waited for", async () => {
  const fleet = await fleetWithSlowMap();
  const won = fleet.auction("o", PICKUP, DELIVERY);
  fleet.pass(40);
  expect(fleet.ledger.orders.get("o")?.reason).toBeNull();
  fleet.answer();
  expect(await won).toMatchObject({ truck: "t" });
});

test("a truck that says so for ever is given up after a minute", async () => {
  const fleet = await fleetWithSlowMap();
  const won = fleet.auction("o", PICKUP, DELIVERY);
  fleet.pass(65);
  expect((await won).reason).toMatch(/in time/);
});
