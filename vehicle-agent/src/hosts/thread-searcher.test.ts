import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "tsup";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { InlineSearcher, type Searcher } from "../market/searcher.ts";
import { Group } from "../planning/search/group.ts";
import type { FoundRoute, SearchTask } from "../planning/search/task.ts";
import { at, NO_OUTLOOK, order, route, stopsOf, travel } from "../planning/testing/routes.ts";
import { ThreadSearcher } from "./thread-searcher.ts";

const outDir = mkdtempSync(join(tmpdir(), "haulbid-"));
const script = pathToFileURL(join(outDir, "search-worker.mjs"));

beforeAll(() =>
  build({
    entry: { "search-worker": fileURLToPath(new URL("search-worker.ts", import.meta.url)) },
    outDir,
    outExtension: () => ({ js: ".mjs" }),
    format: "esm",
    target: "node20",
    noExternal: [/^@haulbid\//],
    config: false,
    silent: true,
  }),
);
afterAll(() => rmSync(outDir, { recursive: true }));

function threadSearcher() {
  const errors: string[] = [];
  const searcher = new ThreadSearcher(script, 1, { info() {}, warn() {}, error: (_, text) => void errors.push(text) });
  onTestFinished(() => searcher.close());
  return { searcher, errors };
}

/** Three trucks with loads of which two could carry three. */
function taskOf(km: number, each = 1): SearchTask {
  const load = (id: string) => stopsOf(order(id, at(0), at(km), { load: { pallets: 6 }, pieces: 6 }));
  const members = ["a", "b", "c"].map((id) =>
    route(Array.from({ length: each }, (_, index) => load(`${id}${index}`)).flat(), { id }),
  );
  return new Group(members).task(() => travel, {
    seed: 1,
    steps: 150,
    leastGain: 0.1,
    costPerStop: 0.01,
    ...NO_OUTLOOK,
  });
}

const found = (searcher: Searcher, task: SearchTask) =>
  new Promise<FoundRoute[]>((done) => searcher.search(task, done));
async function foundInline(km: number) {
  const routes = await found(new InlineSearcher(), taskOf(km));
  expect(routes).not.toEqual([]);
  return routes;
}

test("a thread finds what the same search finds inline", async () => {
  expect(await found(threadSearcher().searcher, taskOf(50))).toEqual(await foundInline(50));
});

test("the main thread keeps running during a search, and can end it", async () => {
  const { searcher, errors } = threadSearcher();
  await found(searcher, taskOf(50));
  const results: unknown[] = [];
  searcher.search({ ...taskOf(50, 300), steps: Number.MAX_SAFE_INTEGER }, (routes) => results.push(routes));
  for (let turn = 0; turn < 1000; turn++) await nextTurn();
  await searcher.close();
  expect([results, errors]).toEqual([[], []]);
});

test("a request that still waits is overtaken by the next, and the running one is not", async () => {
  const { searcher } = threadSearcher();
  const results = await Promise.all([10, 20, 30].map((km) => found(searcher, taskOf(km))));
  expect(results).toEqual([await foundInline(10), [], await foundInline(30)]);
});

test("a search that fails finds nothing, and the next one gets a new thread", async () => {
  const { searcher, errors } = threadSearcher();
  expect(await found(searcher, {} as SearchTask)).toEqual([]);
  expect(errors).toEqual(["the search failed"]);
  expect(await found(searcher, taskOf(50))).toEqual(await foundInline(50));
});

test("the thread loads no zod, which would cost a unit megabytes", () => {
  expect(readFileSync(script, "utf8")).not.toMatch(/\bzod\b/);
});
