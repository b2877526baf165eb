import { parseWeek } from "@haulbid/shared/input/week-text";
import { truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import { expect, test } from "vitest";
import { changesFromFlags, type EditFlags } from "./truck-flags.ts";

const calendar = { week: parseWeek("Mon-Fri 06:00-16:00"), except: { "2030-01-01": [] } };
const terms = { id: "t1", capacity: { kg: 8000, m3: 30 }, vehicle: { heightM: 3, weightKg: 7000 }, calendar };
const present = { ...truckSettingsSchema.parse(terms), scale: { port: "/dev/a", protocol: "toledo" } };
const changes = (flags: EditFlags) => JSON.parse(JSON.stringify(changesFromFlags(present, flags)));

test("a flag changes its own part of a setting, and leaves the rest", () => {
  expect(changes({})).toEqual({});
  expect(changes({ capacity: ["kg=9000"], heightM: 4, except: ["2030-05-01=off"], scale: "/dev/b" })).toEqual({
    capacity: { kg: 9000, m3: 30 },
    vehicle: { heightM: 4, weightKg: 7000 },
    calendar: { week: calendar.week, except: { "2030-01-01": [], "2030-05-01": [] } },
    scale: { port: "/dev/b", protocol: "toledo" },
  });
  expect(changes({ calendar: ["Sat 07:00-12:00"] }).calendar.except).toEqual(calendar.except);
});

test("--clear takes away what a flag gives, and refuses what the truck cannot have", () => {
  expect(changes({ clear: ["capacity.m3", "height-m", "cost-per-hour", "break", "except"] })).toEqual({
    capacity: { kg: 8000 },
    vehicle: { weightKg: 7000 },
    costPerHour: null,
    breaks: null,
    calendar: { week: calendar.week },
  });
  expect(() => changes({ clear: ["colour"] })).toThrow('there is no setting "colour"');
  expect(() => changes({ clear: ["capacity.pallets"] })).toThrow('has no "pallets"');
  expect(() => changes({ clear: ["driver"], driver: "Ann" })).toThrow("Give only one");
});
