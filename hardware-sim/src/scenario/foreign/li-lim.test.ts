import { expect, test } from "vitest";
import { factsOf, playAuction, readContent } from "../testing/files.ts";

const LINES = ["2 50 1", "0 0 0 0 0 200 0 0 0", "1 3 4 -20 30 90 2.5 2 0", "2 3 0 20 10 60 5 0 1"];
const FILE = `${LINES.join("\n").replaceAll(" ", "\t")}\n`;
const withLine = (number: number, text: string) => LINES.with(number - 1, text).join("\n");

test("one unit is a kilometre and a minute, and a pickup with its partner is an order", async () => {
  const { scenario } = await readContent(FILE);
  expect(scenario.trucks).toEqual(
    ["t1", "t2"].map((id) => ({ id, capacity: { units: 50 }, start: "p0", end: "p0", shift: [0, 12_000] })),
  );
  expect(scenario.orders).toEqual([
    {
      id: "o2",
      load: { units: 20 },
      pickup: { place: "p2", window: [600, 3600], service: 300 },
      delivery: { place: "p1", window: [1800, 5400], service: 150 },
    },
  ]);
  expect(playAuction(scenario).summary).toMatchObject({ delivered: 1, km: 3 + 4 + 5 });
});

test.each<[string, string | Buffer]>([
  ["padded columns", FILE.replaceAll("\t", "    ")],
  ["Windows line ends and Ctrl-Z", `${FILE.replaceAll("\n", "\r\n")}\x1a`],
  ["UTF-16", Buffer.from(`\ufeff${FILE}`, "utf16le")],
  ["a speed of 0", withLine(1, "2 50 0")],
  ["no speed", withLine(1, "2 50")],
  ["a closing -1", `${FILE}-1\n`],
  ["headings and comments", `Instance 7\nK Q S\n${LINES[0]} # the fleet\nTASK NO. X Y\n${LINES.slice(1).join("\n")}`],
  ["commas", FILE.replaceAll("\t", ",").replace("\n", ",,,,,,\n")],
  ["commas and spaces", FILE.replaceAll("\t", ", ")],
  ["semicolons and decimal commas", FILE.replaceAll("\t", ";").replace(".", ",")],
  ["tabs and decimal commas", FILE.replace(".", ",")],
])("a copy with %s reads the same", async (_, content) => {
  expect(await factsOf(content)).toEqual(await factsOf(FILE));
});

test.each([
  [withLine(1, "0 50 1"), "line 1: vehicles must be a whole number"],
  [LINES.slice(1).join("\n"), "line 1: a Li & Lim file begins with"],
  [withLine(2, "0 0 0 0 0 1,236 0 0 0"), 'line 2: latest is "1,236"'],
  [withLine(2, "0 0 0 0 0 1.236 0 0 0").replace("2.5", "2,5"), 'line 2: the point in "1.236" may mark thousands'],
  [withLine(2, "0 0 0 0 0 #N/A 0 0 0"), 'line 2: latest is "#N/A"'],
  [withLine(2, "0 0 0 0 0 200 9 0 0"), "line 2: task 0 is the depot"],
  [withLine(3, "1 3 4 -20 30 90 2.5 2"), "line 3: it has 8 columns"],
  [withLine(3, "l 3 4 -20 30 90 2.5 2 0"), 'line 3: task is "l"'],
  [withLine(3, "1 3 4 -20 90 30 2.5 2 0"), "line 3: latest is before earliest"],
  [withLine(3, "1 3 4 -25 30 90 2.5 2 0"), "line 4: its delivery on line 3 must have a demand of -20"],
  [withLine(4, "1 3 0 20 10 60 5 0 1"), "line 4: task 1 is on line 3 too"],
  [LINES.slice(0, 3).join("\n"), "line 3: its pickup, task 2, is not in the file"],
  ["Route #1: 2 1\nCost 12", "a solution, not an instance"],
  ["Dear dispatcher", "neither JSON nor rows of numbers"],
])("a wrong file is refused with its line and cause (%#)", async (content, message) => {
  await expect(readContent(content)).rejects.toThrow(message);
});
