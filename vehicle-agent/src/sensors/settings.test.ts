import { validate } from "@haulbid/shared/input/validate";
import { expect, test } from "vitest";
import { gpsSettingsSchema, scaleSettingsSchema } from "./settings.ts";

test("a GPS has either a port or gpsd", () => {
  expect(() => validate(gpsSettingsSchema, {})).toThrow("either port or gpsd");
  expect(() => validate(gpsSettingsSchema, { port: "/dev/gps", gpsd: {} })).toThrow("either port or gpsd");
});

test.each([
  [{ protocol: "and", factor: 0 }, "factor: must be above 0"],
  [{ protocol: "and", tare: 1 }, "tare: unknown field"],
  [{ protocol: "and", modbus: {} }, "modbus: has no effect"],
  [{ protocol: "modbus", modbus: { weightAddress: 10 } }, "modbus.weightAddress: lies outside"],
])("a wrong scale setting is refused by name: %j", (settings, message) => {
  expect(() => validate(scaleSettingsSchema, { port: "/dev/scale", ...settings })).toThrow(message);
});
