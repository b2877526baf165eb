import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { onTestFinished } from "vitest";
import { playReading } from "../../replay/play-reading.ts";
import { Replay } from "../../replay/replay.ts";
import { summarise } from "../../replay/summary.ts";
import { readAnyScenario } from "../read-scenario.ts";
import type { Scenario } from "../scenario.ts";

/** A user's file whose name says nothing of its format. */
export function fileWith(content: string | Buffer | object) {
  const folder = mkdtempSync(join(tmpdir(), "haulbid-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "input");
  writeFileSync(path, typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return path;
}

export function readContent(content: string | Buffer | object, map?: string) {
  return readAnyScenario(fileWith(content), map);
}

/** All that a reading says, in a form that can be compared. */
export async function factsOf(content: string | Buffer | object) {
  return { ...(await readContent(content)), solve: undefined };
}

/** Plays a file as `haulbid-sim replay` does. */
export async function playContent(content: string | object, { trades = true, map = "" } = {}) {
  const trading = trades ? tradingPolicy("normal") : undefined;
  const result = playReading(await readContent(content, map), (scenario, roads) =>
    new Replay(scenario, { trading, seed: 1, map: roads }).run(),
  );
  const routes = result.outcome.trucks.map(({ visits }) => visits.map(({ place }) => place).join(" "));
  return { ...result, routes, unserved: result.outcome.unserved.map(({ order }) => order) };
}

export function playAuction(scenario: Scenario) {
  const replay = new Replay(scenario, { trading: undefined, seed: 1 }).run();
  const outcome = replay.outcome();
  return { outcome, summary: summarise(replay, outcome) };
}
