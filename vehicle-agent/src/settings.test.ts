import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AGENT_SETTINGS_FORMAT } from "@haulbid/shared/model/truck-settings";
import { expect, onTestFinished, test } from "vitest";
import { readSettings } from "./settings.ts";

function read(sensors: object) {
  const folder = mkdtempSync(join(tmpdir(), "haulbid-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "t1.json");
  writeFileSync(path, JSON.stringify({ format: AGENT_SETTINGS_FORMAT, id: "t1", capacity: {}, ...sensors }));
  return { folder, ...readSettings(path) };
}

test("a relative port counts from the folder of the settings", () => {
  const { folder, gps, scale } = read({ gps: { port: "gps" }, scale: { port: "ports/scale", protocol: "and" } });
  expect([gps.port, scale?.port]).toEqual([join(folder, "gps"), join(folder, "ports/scale")]);
});

test.each([{ port: "/dev/ttyACM0" }, { gpsd: { port: 2947 } }])("a GPS at %o stays as it is written", (gps) => {
  expect(read({ gps }).gps).toEqual(gps);
});
