import { expect, test } from "vitest";
import { ROOT } from "../system/testing/programs.ts";
import { readSources } from "./sources.ts";
import { violations } from "./violations.ts";

test("the project's imports point one way, and each table is named by its owner alone", () => {
  const sources = readSources(ROOT);
  expect(sources.map(({ path }) => path)).toEqual(
    expect.arrayContaining(["dispatcher/src/main.ts", "dispatcher/src/doors/desk/page/desk.tsx"]),
  );
  expect(violations(sources)).toEqual([]);
});
