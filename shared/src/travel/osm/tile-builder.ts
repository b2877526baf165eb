import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { messageOf, UserError } from "../../input/errors.ts";
import { buildConfig } from "./valhalla-config.ts";
import { valhallaBinary } from "./valhalla-package.ts";

export interface BuildOptions {
  onStep?: (step: number, steps: number, doing: string) => void;
  signal?: AbortSignal;
}

/** The line of Valhalla's log with which each step begins. */
const STEPS: [logged: string, doing: string][] = [
  ["Parsing files for ways", "Reading roads"],
  ["Parsing files for relations", "Reading turn bans"],
  ["Parsing files for nodes", "Reading positions"],
  ["Creating graph edges", "Joining roads"],
  ["Enhancing local graph", "Working out speeds and turns"],
  ["GraphFilter: Filter", "Dropping footpaths"],
  ["Validating, finishing", "Checking the map"],
];

function failureOf(source: string, ending: string, lastWords: string): UserError {
  if (/pbf|compress|protozero|end of buffer/i.test(lastWords)) {
    return new UserError(`${source} is damaged or cut short (${lastWords}). Download it again.`);
  }
  return new UserError(
    `Cannot build a map from ${source}: Valhalla stopped with ${ending}${lastWords && ` (${lastWords})`}. ` +
      "Check that the file is whole and holds roads, and that there is enough memory and disk space.",
  );
}

/** Runs Valhalla's tile builder. */
export function buildTiles(source: string, tileFolder: string, { onStep, signal }: BuildOptions): Promise<void> {
  const flags = ["--inline-config", JSON.stringify(buildConfig(tileFolder)), resolve(source)];
  const builder = spawn(valhallaBinary("valhalla_build_tiles"), flags, { stdio: ["ignore", "pipe", "pipe"], signal });
  let stepsBegun = 0;
  let lastWords = "";
  createInterface(builder.stdout).on("line", (line): void => {
    const step = STEPS.findIndex(([logged]): boolean => line.includes(logged));
    if (line.includes("[ERROR]")) lastWords = line.replace(/.*\[ERROR\] */, "");
    if (step < stepsBegun) return;
    stepsBegun = step + 1;
    onStep?.(stepsBegun, STEPS.length, STEPS[step][1]);
  });
  createInterface(builder.stderr).on("line", (line): void => {
    lastWords = line.replace("what():", "").trim() || lastWords;
  });
  builder.on("error", (error): void => {
    lastWords = messageOf(error);
  });
  return new Promise((succeed, fail): void => {
    builder.on("close", (code, killedBy): void => {
      if (signal?.aborted) fail(new UserError("The build was stopped, and nothing has changed."));
      else if (code === 0) succeed();
      else fail(failureOf(source, killedBy ?? `exit code ${code}`, lastWords));
    });
  });
}
