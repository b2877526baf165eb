import { planLoading, planSheet, planShow } from "@haulbid/dispatcher/features/board/commands";
import { BOARD } from "@haulbid/dispatcher/features/board/feature";
import type { Span } from "@haulbid/dispatcher/features/board/spans";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { Replay } from "./replay.ts";
import { cutOff } from "./testing/handles.ts";
import { ask, playTo } from "./testing/operator.ts";
import { onPlane, replayOf } from "./testing/scenarios.ts";

const HOUR = 3600;
const DAY = 24 * HOUR;
type Fields = Record<string, unknown>;

beforeEach(() => void vi.stubEnv("TZ", "UTC"));
afterEach(() => void vi.unstubAllEnvs());

function begun(trucks: Fields[], orders: Fields[], { trading = false, listening = true } = {}): Replay {
  const replay = replayOf(onPlane(trucks, orders), trading);
  if (listening) BOARD.start(replay.dispatcher.context);
  return playTo(replay, 1);
}

const t1On = async (replay: Replay, day?: string) => (await ask(replay, planShow, { day })).trucks[0];
const inMinutes = (spans: Span[]) =>
  spans
    .map(({ kind, from, until }) => [kind, Math.round(from / 60), Math.round(until / 60)])
    .filter(([, from, until]) => from !== until)
    .map((span) => span.join(" "));
const job = (place: string, opens = 0, closes: number | null = null) => ({
  place,
  service: 600,
  window: [opens, closes],
});
const ONE_ORDER = [{ from: job("30"), to: job("90", 3 * HOUR) }];

test("the plan tells driving, work and waiting apart, and the drive home", async () => {
  const { spans, stops } = await t1On(begun([{ end: "0" }], ONE_ORDER));
  expect(inMinutes(spans)).toEqual([
    "drive 0 30",
    "work 30 40",
    "drive 40 100",
    "wait 100 180",
    "work 180 190",
    "drive 190 280",
  ]);
  expect(stops).toMatchObject([
    { order: "o1", action: "pickup", place: "30", start: 1800, end: 2400, turn: 1 },
    { order: "o1", action: "delivery", turn: 2 },
  ]);
});

const SHIFTS = [0, DAY].map((day) => [day + 6 * HOUR, day + 18 * HOUR]);
test.each<[string, Fields, Fields[], string]>([
  ["a break on the road", { hours: "eu", end: "0" }, [{ from: job("10"), to: job("300") }], "break"],
  [
    "a night at base",
    { shifts: SHIFTS, end: "0" },
    [{ from: job("40", 0, 9 * HOUR), to: job("100", DAY + 9 * HOUR) }],
    "off-shift",
  ],
  ["a later start that saves wages", { costPerHour: 20, end: "0" }, ONE_ORDER, "wait"],
])("with %s, the truck does what the board had shown", async (_, truck, orders, kind) => {
  const replay = begun([truck], orders);
  const bothDays = async () => [await t1On(replay, "1970-01-01"), await t1On(replay, "1970-01-02")];
  const spansOf = async () => (await bothDays()).flatMap(({ spans }) => spans);
  const planned = await spansOf();
  expect(planned.map((span) => span.kind)).toContain(kind);
  playTo(replay, 2 * DAY);
  const done = await spansOf();
  const moving = (spans: Span[]) => inMinutes(spans).filter((span) => /drive|work|break/.test(span));
  expect(done.every((span) => span.done)).toBe(true);
  expect(moving(done)).toEqual(moving(planned));
});

test("a truck that lets loads gather is shown to wait before it drives", async () => {
  const replay = begun([{}], [{ from: job("30", 4 * HOUR, 5 * HOUR), to: job("90", 9 * HOUR, 10 * HOUR) }], {
    trading: true,
  });
  const planned = (await t1On(replay)).spans.filter(({ done }) => !done);
  expect(planned.map(({ kind }) => kind)).toEqual(["wait", "drive", "work", "wait", "drive", "work"]);
  playTo(replay, DAY - 1);
  expect(inMinutes((await t1On(replay)).spans)).toEqual(inMinutes(planned));
});

test("where neither the unit nor the journal tells when it drove, the board does not guess", async () => {
  const replay = begun([{}], ONE_ORDER, { listening: false });
  const notice = replay.dispatcher.context.fleet.get("t1")?.route as RouteNotice;
  notice.drives = undefined;
  const untold = ["en-route 0 30", "work 30 40", "en-route 40 180", "work 180 190"];
  expect(inMinutes((await t1On(replay)).spans)).toEqual(untold);
  playTo(replay, 2 * HOUR);
  const { spans, stops } = await t1On(replay);
  expect(inMinutes(spans.filter(({ done }) => done))).toEqual(["en-route 0 30", "work 30 40", "en-route 40 100"]);
  expect(stops).toMatchObject([{ done: true, end: 2400 }, { turn: 1 }]);
});

test("nothing that a truck out of reach should have done is shown as done", async () => {
  const replay = begun([{}], ONE_ORDER);
  cutOff(replay, "t1");
  const { plan, spans, stops } = await t1On(playTo(replay, HOUR));
  expect(plan).toBe("last-told");
  expect(spans.filter(({ kind, done }) => kind === "work" && done)).toEqual([]);
  expect(stops.map(({ done }) => done)).toEqual([undefined, undefined]);
});

test("a day is the fleet's own, with its stops, its lateness and the orders that wait", async () => {
  const replay = begun(
    [{}, { id: "t10", capacity: { pallets: 0 } }, { id: "t2", capacity: { pallets: 0 } }],
    [
      { from: "10", to: { place: "20", due: 600 } },
      { from: job("20", 20 * HOUR), to: "30" },
      { from: job("20", 20 * HOUR), to: "30", pallets: 50, pieces: 1 },
    ],
  );
  vi.stubEnv("TZ", "Asia/Tokyo");
  const today = await ask(replay, planShow, { limit: 2 });
  expect(today).toMatchObject({ day: "1970-01-01", from: -9 * HOUR, until: 15 * HOUR, unplanned: [] });
  expect(today.trucks.map(({ id }) => id)).toEqual(["t1", "t2"]);
  expect(today.trucks[0]).toMatchObject({ stopCount: 4, stops: [{ order: "o1" }, { lateSeconds: 600 }] });
  expect((await ask(replay, planShow, { cursor: today.nextCursor })).trucks).toMatchObject([{ id: "t10" }]);
  expect(await ask(replay, planShow, { day: "1970-01-02", trucks: ["t1"] })).toMatchObject({
    trucks: [{ stops: [{ order: "o2", turn: 3 }, { turn: 4 }] }],
    unplanned: [{ order: "o3", load: { pallets: 50 }, reason: expect.any(String) }],
  });
  await expect(ask(replay, planShow, { day: "1970-02-30" })).rejects.toThrow(/must be a date/);
  await expect(ask(replay, planSheet, { truck: "t7" })).rejects.toThrow(/t7/);
});

test("a loading list has the last drop first, for each visit, and a run sheet has the breaks and the way home", async () => {
  const depot = { place: "0", window: [HOUR, null] };
  const replay = begun(
    [{ hours: "eu", end: "0", capacity: { pallets: 3 } }],
    [
      { from: depot, to: job("20", 0, 2 * HOUR) },
      { from: depot, to: job("150", 0, 5 * HOUR) },
      { from: depot, to: job("40", 0, 3 * HOUR) },
      { from: job("150", 4 * HOUR), to: "10", pallets: 2 },
    ],
  );
  const { visits } = await ask(replay, planLoading, { truck: "t1" });
  expect(visits.map(({ place, items }) => [place, ...items.map(({ drop, order }) => `${drop} ${order}`)])).toEqual([
    ["0", "3 o2", "2 o3", "1 o1"],
    ["150", "1 o4"],
  ]);
  const { stops, pauses, home } = await ask(replay, planSheet, { truck: "t1" });
  expect(stops[3]).toMatchObject({ order: "o1", leavesAt: HOUR, windows: [{ closes: 2 * HOUR }] });
  expect(pauses.map(({ kind }) => kind)).toContain("break");
  expect(home).toEqual({ place: "0", from: stops.at(-1)?.end, until: (stops.at(-1)?.end ?? 0) + 600 });
});
