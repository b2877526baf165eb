import { expect, test } from "vitest";
import { readContent } from "./testing/files.ts";

const FILE = `{
  "format": "haulbid-scenario/1",
  "travel": { "kind": "plane", "speedKmh": 60 },
  "places": [{ "id": "Köln", "x": 0, "y": 0 }],
  "trucks": [],
  "orders": []
}`;

test("a scenario reads the same in UTF-16 and with its accents decomposed", async () => {
  const { scenario } = await readContent(Buffer.from(`\ufeff${FILE.normalize("NFD")}`, "utf16le"));
  expect(scenario.places[0].id).toBe("Köln");
});

test.each<[string, string | Buffer, string]>([
  ["a legacy code page", Buffer.from(FILE, "latin1"), "from line 4 on. Save it as UTF-8"],
  ["a word for a number", FILE.replace("60", "NaN"), "not valid JSON at line 3"],
  ["a comment before it", `// exported\n${FILE}`, "not valid JSON at line 1"],
  ["a trailing comma", FILE.replace('"y": 0', '"y": 0,'), "not valid JSON at line 4"],
  ["one of VROOM's fields", FILE.replace('"trucks"', '"vehicles"'), "vehicles: unknown field"],
])("a scenario with %s is refused with the place of the fault", async (_, content, message) => {
  await expect(readContent(content)).rejects.toThrow(message);
});
