import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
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

export function readContent(content: string | Buffer | object) {
  return readAnyScenario(fileWith(content));
}

export function playAuction(scenario: Scenario) {
  const replay = new Replay(scenario, { trading: undefined, seed: 1 }).run();
  const outcome = replay.outcome();
  return { outcome, summary: summarise(replay, outcome) };
}
