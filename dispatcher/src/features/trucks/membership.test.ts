import { parseWeek } from "@haulbid/shared/input/week-text";
import { NAMED_HOURS } from "@haulbid/shared/model/hours";
import { WORKING_DAY_FIELDS } from "@haulbid/shared/model/truck-settings";
import { afterEach, expect, test, vi } from "vitest";
import { startFleet } from "../../testing/test-fleet.ts";
import type { ArgsOf } from "../table.ts";

afterEach(() => vi.unstubAllEnvs());

const calendar = { week: parseWeek("Mon-Fri 06:00-16:00") };
const LORRY = {
  id: "t1",
  capacity: {},
  costPerHour: 24,
  costPerShift: 60,
  hours: "eu",
  calendar,
  breaks: [{ window: ["11:00", "13:00"], seconds: 1800 }],
  nightsAway: true,
  margins: { inHand: 300 },
} satisfies ArgsOf<"truck.add">;

test("a truck's working day goes into its settings with the fleet's zone, and is shown", async () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  const { operator } = await startFleet();
  expect((await operator.run("truck.add", LORRY)).settings).toMatchObject({ ...LORRY, timeZone: "Asia/Tokyo" });
  const shown = await operator.run("truck.show", { id: "t1" });
  expect(shown).toMatchObject({
    costPerHour: 24,
    costPerShift: 60,
    hours: NAMED_HOURS.eu,
    calendar,
    timeZone: "Asia/Tokyo",
  });
  const hoursInUtc = (times: number[] = []) => times.map((time) => new Date(time * 1000).getUTCHours());
  expect([hoursInUtc(shown.shift), hoursInUtc(shown.breaks?.[0].window)]).toEqual([
    [21, 7],
    [2, 4],
  ]);
});

test("settings that an agent of the first release can keep hold no field that it would refuse", async () => {
  const { operator } = await startFleet();
  const { settings = {} } = await operator.run("truck.add", { id: "t1", capacity: {}, shift: ["08:00", "18:00"] });
  expect(settings).toMatchObject({ shift: ["08:00", "18:00"] });
  expect(Object.keys(settings).filter((field) => field in WORKING_DAY_FIELDS)).toEqual([]);
});

test("a truck added again is a repeat only if its whole working day is the same", async () => {
  const { operator } = await startFleet();
  await operator.run("truck.add", LORRY);
  expect(await operator.run("truck.add", LORRY)).toEqual({ id: "t1", added: false });
  const changes: Partial<ArgsOf<"truck.add">>[] = [
    { costPerHour: 25 },
    { costPerShift: undefined },
    { hours: "us" },
    { nightsAway: false },
    { margins: { reserve: 0 } },
    { breaks: undefined },
    { timeZone: "Pacific/Chatham" },
    { calendar: { ...calendar, except: { "2099-12-25": [] } } },
  ];
  for (const change of changes) {
    await expect(operator.run("truck.add", { ...LORRY, ...change })).rejects.toThrow("exists with other terms");
  }
  await expect(operator.run("truck.add", { ...LORRY, shift: ["08:00", "18:00"] })).rejects.toThrow("give only one");
});
