import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { messageOf, UserError } from "../../input/errors.ts";
import { throwIfStopped } from "./extract.ts";
import type { Manifest } from "./manifest.ts";
import { mendExtract } from "./mending/mend-extract.ts";
import { buildConfig } from "./valhalla-config.ts";
import { valhallaBinary } from "./valhalla-package.ts";

export interface BuildOptions {
  onStep?: (step: number, steps: number, doing: string) => void;
  signal?: AbortSignal;
  /** By default, only a large map is built in levels. */
  inLevels?: boolean;
}

/** About here, a bid costs as much by searching every road as by keeping to the main ones. */
const MOST_JUNCTIONS_ON_ONE_LEVEL = 20_000;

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

type Failure = { ending: string; lastWords: string };

function failureOf(source: string, { ending, lastWords }: Failure): UserError {
  return new UserError(
    `Cannot build a map from ${source}: Valhalla stopped with ${ending}${lastWords && ` (${lastWords})`}. ` +
      "Check that the file is whole and holds roads, and that there is enough memory and disk space.",
  );
}

/** Resolves when Valhalla's tile builder has ended, with how it failed, if it did. */
function runBuilder(program: string, flags: string[], { onStep, signal }: BuildOptions): Promise<Failure | undefined> {
  const builder = spawn(program, flags, { stdio: ["ignore", "pipe", "pipe"], signal });
  let stepsBegun = 1;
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
  return new Promise((end): void => {
    builder.on("close", (code, killedBy): void => {
      end(code === 0 ? undefined : { ending: killedBy ?? `exit code ${code}`, lastWords });
    });
  });
}

/** Builds the tiles from a mended copy of the source's roads. */
export async function buildTiles(
  source: string,
  tileFolder: string,
  options: BuildOptions,
): Promise<Pick<Manifest, "unreadLimits" | "inLevels">> {
  const [program, mended] = [valhallaBinary("valhalla_build_tiles"), resolve(tileFolder, "roads.osm.pbf")];
  options.onStep?.(1, STEPS.length, STEPS[0][1]);
  const { unreadLimits, junctions } = await mendExtract(source, mended, options.signal);
  const { inLevels = junctions > MOST_JUNCTIONS_ON_ONE_LEVEL } = options;
  const config = JSON.stringify(buildConfig(tileFolder, inLevels));
  const failure = await runBuilder(program, ["--inline-config", config, mended], options);
  throwIfStopped(options.signal);
  if (failure) throw failureOf(source, failure);
  rmSync(mended);
  return { unreadLimits, inLevels };
}
