import { shifted } from "@haulbid/shared/model/geo";
import { NAMED_HOURS } from "@haulbid/shared/model/hours";
import type { Order } from "@haulbid/shared/model/order";
import type { Report } from "@haulbid/shared/protocol/mail";
import type { Kind, Message } from "@haulbid/shared/protocol/messages";
import { type Bus, startAll } from "@haulbid/shared/runtime/bus";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Agent } from "../agent.ts";
import { backdating } from "../journey/backdating-clock.ts";
import { RemoteFeed, type Whereabouts } from "../journey/remote-feed.ts";
import type { ReportedFix } from "../sensors/readings.ts";
import { MemoryAgentStore } from "../store/agent-store.ts";
import { hostedCab } from "./hosted-cab.ts";
import { Uplink } from "./uplink.ts";

const START = Date.UTC(2027, 0, 4, 8) / 1000;
const east = (km: number) => shifted({ lat: 50, lon: 11 }, km, 0);
const [YARD, MILL, SHOP] = ["yard", "mill", "shop"].map((id, index) => ({ id, ...east(10 * index) }));
const ORDER: Order = {
  id: "a",
  load: { kg: 5 },
  pieces: 1,
  pickup: { place: MILL, service: 120 },
  delivery: { place: SHOP, service: 120 },
};
const RULES = {
  arrival: { radiusM: 100, dwellSeconds: 30 },
  oldAfter: { movingSeconds: 600, parkedSeconds: 3600 },
  positionEverySeconds: 10,
};

beforeEach(() => void vi.useFakeTimers({ now: START * 1000 }));
afterEach(() => void vi.useRealTimers());

/** Times are minutes from the start. */
const fix = (minute: number, km: number, speedKmh?: number): ReportedFix => ({
  time: START + 60 * minute,
  ...east(km),
  speedKmh,
});
/** One a minute at 60 km/h, with neither end. */
const drive = (minute: number, km: number, count = 9) =>
  Array.from({ length: count }, (_, step) => fix(minute + step + 1, km + step + 1, 60));
const until = (minute: number) => vi.advanceTimersByTimeAsync(Math.max(0, (START + 60 * minute) * 1000 - Date.now()));
const settle = () => vi.advanceTimersByTimeAsync(4000);

function hosted(disk = { store: new MemoryAgentStore(), known: {} as Whereabouts, sent: [] as [Kind, unknown][] }) {
  const ignore = () => () => {};
  const bus: Bus = { send: (kind, message) => void disk.sent.push([kind, message]), on: ignore, onConnect: ignore };
  const truck = { id: "h1", capacity: {}, costPerKm: 1, skills: [], hours: NAMED_HOURS.eu };
  let agent: Agent | undefined;
  agent = new Agent({
    truck: () => truck,
    map: new DescribedMap({ travel: { kind: "great-circle", speedKmh: 60 }, places: [YARD, MILL, SHOP] }),
    kgPer: {},
    settleMs: 0,
    cab: "attended",
    clock: backdating(new RealClock(), () => agent?.context.logbook),
    bus,
    log: { info() {}, warn() {}, error() {} },
    store: disk.store,
  });
  const { context, journey } = agent;
  const feed = new RemoteFeed(context, journey, RULES, disk.known, (known) => Object.assign(disk, { known }));
  const stops = [agent.start(), startAll([feed])];
  const cab = hostedCab(agent, feed, new Uplink(context, new Signal()), 1);
  const sent = <K extends Kind>(wanted: K) =>
    disk.sent.flatMap(([kind, message]) => (kind === wanted ? (message as Message<K>) : [])) as Message<K>[];
  const reports = () => [...new Map(sent("report").map(({ seq, body }) => [seq, body])).values()];
  const arrivals = () =>
    reports()
      .filter((report): report is Extract<Report, { kind: "arrived" }> => report.kind === "arrived")
      .map(({ place, time, km }) => [place?.id, Math.round((time - START) / 60), Math.round(10 * km) / 10]);
  const answered = async (request: Promise<unknown>) =>
    (await Promise.all([request, vi.advanceTimersByTimeAsync(200)]))[0];
  return {
    cab,
    journey,
    sent,
    reports,
    arrivals,
    minutesDriven: () => Math.round((journey.driving()?.today ?? 0) / 60),
    post: (fixes: ReportedFix[]) => answered(cab.position({ fixes })),
    tap: (report: object, minute?: number) => answered(cab.report({ ...report, time: minute && START + 60 * minute })),
    async live(...fixes: ReportedFix[]) {
      for (const one of fixes) await until((one.time - START) / 60).then(() => cab.track([one]));
      await settle();
    },
    async assign() {
      const jobs = (["pickup", "delivery"] as const).map((action) => ({ part: "a", order: ORDER, action, pieces: 1 }));
      context.logbook.award(ORDER, { stops: jobs, unfit: [] });
      await settle();
      return cab.view().jobs.map(({ key }) => ({ kind: "done", job: key, pieces: 1 }));
    },
    restart() {
      for (const stop of stops) stop();
      return hosted(disk);
    },
  };
}

async function sentToTheMill() {
  const truck = hosted();
  await truck.live(fix(0, 0, 0));
  const [load, unload] = await truck.assign();
  return { ...truck, load, unload };
}

test.each([
  ["standing", fix(10, 10, 0)],
  ["pulling up", fix(10, 9.96, 18)],
])("a tracker that falls silent after one fix %s at the dock has arrived", async (_how, last) => {
  const truck = await sentToTheMill();
  await truck.live(...drive(0, 0), last);
  await until(55);
  expect([truck.arrivals(), truck.minutesDriven()]).toEqual([[["mill", 10, 10]], 10]);
  expect(truck.cab.view()).toMatchObject({ task: { kind: "work" }, hosted: { isPositionOld: false } });
});

test("one that falls silent at speed has not, and its position grows old", async () => {
  const truck = await sentToTheMill();
  await truck.live(...drive(0, 0), fix(10, 10, 60));
  await until(21);
  expect([truck.arrivals(), truck.journey.hasStalePosition]).toEqual([[], true]);
  expect(truck.sent("position").at(-1)).toMatchObject({
    remote: { fixTime: START + 600, isOld: true },
    whys: [{ code: "hosted.old-position" }],
  });
  await until(600);
  expect([truck.cab.view().jobs.length, truck.minutesDriven()]).toEqual([2, 10]);
});

test("a parked phone takes work for an hour, through a restart, and then none until it speaks", async () => {
  const first = hosted();
  await first.live(fix(0, 0));
  await until(50);
  const truck = first.restart();
  await until(59);
  expect(truck.journey.hasStalePosition).toBe(false);
  await until(61);
  expect([truck.journey.hasStalePosition, truck.sent("position").at(-1)?.problems]).toEqual([true, []]);
  await truck.live(fix(62, 0.01));
  expect(truck.journey.hasStalePosition).toBe(false);
});

test("a backlog that comes newest first, and twice, gives the true arrival, kilometres and driving time", async () => {
  const truck = await sentToTheMill();
  await until(40);
  const detour = [fix(1, -1, 60), fix(2, -2, 60), ...drive(2, -2, 11), fix(14, 10, 0), fix(40, 10, 0)];
  for (const one of [...detour.toReversed(), ...detour]) {
    truck.cab.track([one]);
    await vi.advanceTimersByTimeAsync(500);
  }
  await until(42);
  expect([truck.arrivals(), truck.minutesDriven()]).toEqual([[["mill", 14, 14]], 14]);
});

test("jumps, poor fixes and a driver's walk add no kilometres and no driving", async () => {
  const truck = await sentToTheMill();
  const poor = { ...fix(2, 1.5, 0), accuracyM: 1500 };
  await truck.live(fix(1, 40, 0), poor, { ...fix(3, 0), lat: 0, lon: 0 }, fix(4, 0.02, 11), fix(5, 0.04, 4));
  await truck.live(fix(20, 0, 0), ...drive(20, 0, 4), fix(24.5, 80, 60), ...drive(24, 4, 5), fix(30, 10, 0));
  await until(33);
  expect([truck.arrivals(), truck.minutesDriven()]).toEqual([[["mill", 30, 10]], 10]);
});

test("a gap that the distance does not explain is mostly a stand", async () => {
  const truck = await sentToTheMill();
  await truck.live(fix(1, 1, 60), fix(4, 4, 60), fix(120, 10, 0));
  await until(122);
  expect([truck.arrivals(), truck.minutesDriven()]).toEqual([[["mill", 13, 10]], 13]);
});

const TO_MILL = [...drive(0, 0), fix(10, 10, 0), fix(11, 10, 0)];
const TO_SHOP = [fix(25, 10, 0), ...drive(25, 10), fix(35, 20, 0), fix(36, 20, 0)];
const BOTH_ARRIVALS = [
  ["mill", 10, 10],
  ["shop", 35, 10],
];

test("a phone's fixes and taps from a dead zone count as if they had come in time", async () => {
  const truck = await sentToTheMill();
  await until(60);
  await truck.post(TO_MILL);
  await truck.tap(truck.load, 24);
  await truck.post(TO_SHOP);
  await truck.tap(truck.unload, 40);
  expect([truck.arrivals(), truck.minutesDriven()]).toEqual([BOTH_ARRIVALS, 20]);
});

test("a tracker's backlog and the page's taps that come together are taken in turn", async () => {
  const truck = await sentToTheMill();
  await until(60);
  truck.cab.track([...TO_SHOP, ...TO_MILL].toReversed());
  await truck.tap(truck.load, 24);
  await truck.tap(truck.unload, 40);
  expect([truck.arrivals(), truck.minutesDriven()]).toEqual([BOTH_ARRIVALS, 20]);
});

test("taps that come long after the tracker has gone on add no way back", async () => {
  const truck = await sentToTheMill();
  await truck.live(...TO_MILL, ...TO_SHOP);
  await truck.tap({ kind: "arrived", place: "mill" }, 10);
  await truck.tap(truck.load, 24);
  await until(40);
  await truck.tap(truck.unload);
  const km = truck.arrivals().reduce((sum, arrival) => sum + Number(arrival[2]), 0);
  expect([km, truck.minutesDriven(), truck.cab.view().jobs]).toEqual([20, 20, []]);
});

test("the driver's word on an arrival outlasts older fixes, and a restart", async () => {
  const first = await sentToTheMill();
  await until(10);
  await first.tap({ kind: "arrived", place: "mill" });
  first.cab.track(drive(0, 0));
  await until(11);
  const truck = first.restart();
  await until(20);
  expect(truck.reports().map(({ kind }) => kind)).toEqual(["arrived"]);
  await truck.tap(first.load);
  await truck.live(...TO_SHOP);
  expect(truck.arrivals()).toEqual(BOTH_ARRIVALS);
});

test("a restart on the road loses no kilometres and no driving", async () => {
  const first = await sentToTheMill();
  await first.live(...drive(0, 0, 7));
  const truck = first.restart();
  await truck.live(...drive(7, 7, 2), fix(10, 10, 0));
  await until(12);
  expect([truck.arrivals(), truck.minutesDriven()]).toEqual([[["mill", 10, 10]], 10]);
});
