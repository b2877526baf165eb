import type { Instruction } from "@haulbid/shared/protocol/mail";
import { because } from "@haulbid/shared/reasons/reason";
import type { Bus } from "@haulbid/shared/runtime/bus";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import { SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import { openMap } from "@haulbid/shared/travel/map-file";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { cancelOrder } from "../../core/ledger/cancel-entries.ts";
import { addOrders, awardOrder, holdOrder } from "../../core/ledger/order-entries.ts";
import { recordReport } from "../../core/ledger/report-entries.ts";
import { strandCargo } from "../../core/ledger/truck-entries.ts";
import { Dispatcher } from "../../dispatcher.ts";
import { Access } from "../../features/access/access.ts";
import { LEDGER_FORMAT } from "../../features/format.ts";
import { resolveOrder } from "../../features/orders/resolve-order.ts";
import { anOrder, quietLog, townFolder } from "../../testing/test-fleet.ts";
import { Feed, type FeedPage } from "./feed.ts";

const LIMITS = { ordersPerRequest: 3, changesPerPage: 4, finishedOrders: 2, restMs: 0 };

/** A ledger with no auction, and one truck whose messages the test writes. */
function office() {
  const { database, close } = openDatabase(IN_MEMORY, LEDGER_FORMAT);
  onTestFinished(close);
  const handlers = new Map();
  const bus = { send() {}, on: (kind, handler) => handlers.set(kind, handler), onConnect() {} } as unknown as Bus;
  const clock = Object.assign(new RealClock(), { afterMs: () => () => {} });
  const parts = { bus, clock, log: quietLog, map: openMap(townFolder().map), lateCostPerHour: 0 };
  const dispatcher = new Dispatcher({ ...parts, database, mail: new SqliteMailStore<Instruction>(database) });
  const context = { ...dispatcher.context, access: new Access(database) };
  context.fleet.start();
  const say = (kind: string, message: object) => handlers.get(kind)(message, "t1");
  say("presence", { online: true, truck: { id: "t1", capacity: { kg: 1800, m3: 0 }, costPerKm: 1, skills: [] } });
  const add = (id: string, changes = {}) => addOrders(context.ledger, [resolveOrder(context, anOrder(id, changes))]);
  const award = (id: string) => {
    awardOrder(context.ledger, context.ledger.terms(id), [{ truck: "t1", price: 1, trips: [1] }], []);
    return context.ledger.parts.ofOrder(id)[0].id;
  };
  return { context, ledger: context.ledger, say, add, award, feed: new Feed(context, LIMITS) };
}

/** Follows a feed as the page does. */
function reader() {
  const orders = new Map();
  let cursor = "";
  const readPage = (feed: Feed) => {
    const page: FeedPage = JSON.parse(feed.read(cursor));
    if (page.reset) orders.clear();
    for (const change of page.changes) {
      if ("order" in change) orders.set(change.order.id, change.order);
      if ("gone" in change) orders.delete(change.gone);
    }
    cursor = page.cursor;
    return page;
  };
  const catchUp = (feed: Feed): FeedPage["changes"] => {
    const { changes, more } = readPage(feed);
    return more ? [...changes, ...catchUp(feed)] : changes;
  };
  return { orders, readPage, catchUp };
}

test("a page is sent only what has changed since it last asked", () => {
  const { feed, say, add } = office();
  const page = reader();
  add("a");
  page.catchUp(feed);
  expect(page.catchUp(feed)).toEqual([]);
  say("position", { time: 1, fix: { lat: 1, lon: 2, heading: 90 }, problems: [] });
  expect(page.catchUp(feed)).toEqual([{ move: { id: "t1", at: [2, 1], heading: 90 } }]);
  say("position", { time: 2, fix: { lat: 1.000001, lon: 2, heading: 90 }, problems: [] });
  expect(page.catchUp(feed)).toEqual([]);
});

test("a truck's notice alone makes its order late, and shows how full the truck is", () => {
  const { feed, say, add, award } = office();
  const page = reader();
  add("a", { delivery: { place: "market", due: 6000 } });
  const stops = [{ part: award("a"), order: "a", action: "delivery", pieces: 1, start: 7200 }];
  page.catchUp(feed);
  expect(page.orders.get("a")).toMatchObject({ state: "awarded", late: false, trucks: ["t1"] });
  say("route", { version: 1, cause: "delay", task: { kind: "wait" }, stops, aboard: { kg: 900 }, unbookedKg: 0 });
  expect(page.catchUp(feed)).toMatchObject([{ truck: { fill: 0.5 } }, { order: { late: true, arrival: 7200 } }]);
});

test("a truck rests once it stands for a pause that is due, and not while it still moves", () => {
  const { context, ledger, feed, say, add } = office();
  const page = reader();
  add("a");
  const now = context.clock.now();
  const rowAfter = (from: number, speedKmh: number) => {
    const task = {
      kind: "drive",
      to: ledger.terms("a").pickup.place,
      pause: { kind: "break", from, until: now + 900 },
    };
    say("route", { version: 1, cause: "delay", task, stops: [], aboard: {}, unbookedKg: 0 });
    say("position", { time: now, fix: { lat: 1, lon: 2, speedKmh }, problems: [] });
    return page.catchUp(feed).find((change) => "truck" in change)?.truck;
  };
  expect(rowAfter(now + 600, 0)).toMatchObject({ activity: "driving" });
  expect(rowAfter(now - 1, 40)).toBeUndefined();
  expect(rowAfter(now - 1, 0)).toMatchObject({ activity: "resting", pause: "break", underWay: true });
});

test("a hand-over is news of the customer's order, and no order of its own", () => {
  const { context, ledger, feed, add, award } = office();
  add("a");
  const loading = { kind: "loaded", time: 1, part: award("a"), order: "a", pieces: 1 } as const;
  ledger.transact(() => void recordReport(ledger, "t1", loading));
  ledger.transact(() => strandCargo(ledger, "t1", ledger.terms("a").pickup.place));
  holdOrder(ledger, ledger.orders.handOvers("a")[0].order.id, because("held.no-trucks"), []);
  for (const source of [feed, new Feed(context, LIMITS)]) {
    const page = reader();
    page.catchUp(source);
    expect([...page.orders.values()]).toMatchObject([{ id: "a", state: "held" }]);
  }
});

test("however seldom a page asks, and across restarts, it ends with every active order and no stale one", () => {
  const steps = fc.constantFrom("add", "add", "cancel", "cancel", "ask", "other page", "other page", "restart");
  const property = fc.property(fc.array(steps, { minLength: 20, maxLength: 80, size: "max" }), (script) => {
    const { context, ledger, add, ...rest } = office();
    const [page, other, active] = [reader(), reader(), [] as string[]];
    let { feed } = rest;
    script.forEach((step, index) => {
      if (step === "add" && add(`o${index}`)) active.push(`o${index}`);
      if (step === "cancel" && active.length > 0) cancelOrder(ledger, active.shift() as string);
      if (step === "ask" && index % 4 === 0) page.readPage(feed);
      if (step === "other page") other.catchUp(feed);
      if (step === "restart" && index % 5 === 0) feed = new Feed(context, LIMITS);
    });
    page.catchUp(feed);
    const open = [...page.orders.values()].filter(({ state }) => state === "open").map(({ id }) => id);
    expect(open.sort()).toEqual(active.sort());
    expect(page.orders.size - open.length).toBeLessThanOrEqual(LIMITS.finishedOrders);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
