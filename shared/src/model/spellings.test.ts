import { expect, test } from "vitest";
import { weightKg } from "./amounts.ts";
import { distinctMeasures, isSameLoad, palletsIn, respelt } from "./spellings.ts";

test.each([
  [{ KG: 900 }, { kg: 900 }],
  [{ "кг.": 900 }, { kg: 900 }],
  [{ Tonnes: 5.1835 }, { kg: 5183.5 }],
  [{ т: 90 }, { kg: 90_000 }],
  [
    { "м³": 2, Pallets: 3 },
    { m3: 2, pallets: 3 },
  ],
  [
    { палеты: 3, Crates: 1, constructor: 2 },
    { pallets: 3, Crates: 1, constructor: 2 },
  ],
])("%o is %o", (load, usual) => {
  expect(respelt(load, [])).toEqual(usual);
  expect(isSameLoad(load, usual)).toBe(true);
});

test("a load is written in each way that a truck writes its capacity, and is one load still", () => {
  const load = respelt({ kg: 900, crates: 2 }, ["t", "КГ", "Crates", "pallets"]);
  expect(load).toEqual({ t: 0.9, КГ: 900, Crates: 2 });
  expect(distinctMeasures(load)).toEqual({ t: 0.9, Crates: 2 });
  expect(weightKg(load, {})).toBe(900);
});

test("loads differ by an amount or by a measure", () => {
  expect([isSameLoad({ kg: 1 }, { t: 1 }), isSameLoad({ kg: 1 }, { kg: 1, m3: 0 })]).toEqual([false, false]);
});

test("only whole pallets can each be a piece", () => {
  expect([{ PALLETS: 22 }, { pallets: 1 }, { pallets: 2.5 }].map(palletsIn)).toEqual([22, undefined, undefined]);
});
