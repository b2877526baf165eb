import { expect, test } from "vitest";
import type { SearchTask } from "../planning/search/task.ts";
import { SearchPool } from "./search-pool.ts";

test("trucks take turns, and only a truck's own later search overtakes one that waits", () => {
  const [running, ended]: [(() => void)[], string[]] = [[], []];
  const pool = new SearchPool([{ search: (_task, done) => void running.push(() => done([])) }]);
  for (const name of ["a1", "b1", "c1", "b2"]) pool.search(name[0], {} as SearchTask, () => ended.push(name));
  expect([running.length, ended]).toEqual([1, ["b1"]]);
  for (const end of running) end();
  expect(ended).toEqual(["b1", "a1", "b2", "c1"]);
});
