import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "@haulbid/shared/input/errors";
import type { Measures } from "@haulbid/shared/model/units";
import { DEFAULT_BROKER_URL } from "@haulbid/shared/protocol/topics";
import { printable } from "@haulbid/shared/runtime/command-line";
import { checkWritable, writeResult } from "../scenario/outcome.ts";
import { programsFolder, shellCommand } from "../world/shell-command.ts";
import { makeDataFolder } from "./data-folder.ts";
import type { Ending } from "./ending.ts";
import { interruption } from "./interruption.ts";
import { freePortOr0, launch } from "./launch.ts";
import type { LiveFleet } from "./live-fleet.ts";
import { mapScript } from "./map-script.ts";
import { type Performance, play } from "./play.ts";
import { describeResults, outcomeOf } from "./results.ts";
import { Screen } from "./screen.ts";
import { type Script, scenarioScript } from "./script.ts";
import { townScript } from "./town.ts";
import { counted } from "./wording.ts";

export interface DemoOptions {
  speed: number;
  port: number;
  httpPort: number;
  trading: boolean;
  map?: string;
  out?: string;
  data?: string;
  kgPer?: Measures;
  json?: boolean;
}

/** A broken link is noticed a moment before the death that broke it. */
const DEATH_NOTICE_MS = 200;
const DRIVERS_SHOWN = 5;

function say(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

async function hintsFor({ sampleOrder }: Script, fleet: LiveFleet): Promise<string[]> {
  // The console finds a dispatcher on the usual port by itself.
  const login = fleet.url === DEFAULT_BROKER_URL ? [] : ["--login", fleet.loginPath];
  const command = (...args: string[]): string => `  ${shellCommand("haulbid", ...args, ...login)}`;
  const drivers = [...fleet.trucks.keys()].slice(0, DRIVERS_SHOWN);
  const pages = await Promise.all(drivers.map(async (id): Promise<string> => `${id} ${await fleet.driverPage(id)}`));
  return [
    "Open the desk in your browser, signed in. The link works once:",
    `  ${(await fleet.operator.run("link.create", {})).url}`,
    `The drivers' pages: ${pages.join("  ")}`,
    `Ctrl-C stops everything. In another terminal, ${sampleOrder ? "add an order, " : ""}watch the fleet or get another link:`,
    ...(sampleOrder ? [command("order", "add", ...sampleOrder)] : []),
    command("console"),
    command("link"),
  ];
}

async function playUntilOver(show: Performance, interrupted: AbortSignal): Promise<Ending | "interrupted"> {
  const over = new AbortController();
  for (const signal of [interrupted, show.fleet.failure]) signal.addEventListener("abort", (): void => over.abort());
  try {
    interrupted.throwIfAborted();
    return await play(show, over.signal);
  } catch (error) {
    if (interrupted.aborted) return "interrupted";
    await sleep(DEATH_NOTICE_MS);
    throw show.fleet.failure.reason ?? error;
  } finally {
    over.abort();
    show.screen?.close();
  }
}

/** Resolves with how it ended, once every process has gone. */
async function perform(script: Script, options: DemoOptions, data: string): Promise<Ending | "interrupted"> {
  const { speed, trading, out, json = false } = options;
  const { title, map, trucks, lateCostPerHour } = script;
  const interrupted = interruption();
  const [port, httpPort] = [await freePortOr0(options.port), await freePortOr0(options.httpPort)];
  if (httpPort !== options.httpPort) say(`Port ${options.httpPort} is not free, so the desk takes another.`);
  if (port !== options.port) say(`Port ${options.port} is not free, so the broker takes another.`);
  say(`Starting ${title}: a dispatcher and ${counted(trucks.length, "truck")}, at ${speed} times real time.`);
  say(`Settings, serial ports, databases and logs are in ${data}`);
  const kgPer = { ...script.kgPer, ...options.kgPer };
  const fleetOptions = {
    programs: programsFolder(),
    data,
    port,
    httpPort,
    map,
    speed,
    kgPer,
    lateCostPerHour,
    trading,
  };
  const launched = await launch(script, fleetOptions, interrupted).catch((error): undefined => {
    if (!interrupted.aborted) throw error;
  });
  if (!launched) return "interrupted";
  const { fleet, zero } = launched;
  try {
    const screen = json ? undefined : new Screen(process.stdout, zero, await hintsFor(script, fleet));
    const ending = await playUntilOver({ ...launched, script, speed, screen }, interrupted);
    const outcome = ending === "interrupted" ? undefined : await outcomeOf(launched);
    if (outcome && out) writeResult(out, `${JSON.stringify(outcome)}\n`);
    const status = await fleet.operator.run("fleet.status", {});
    process.stdout.write(`${describeResults(status, outcome?.unserved ?? [], json)}\n`);
    return ending;
  } catch (error) {
    // Whatever stopped this process may have stopped the dispatcher too.
    if (interrupted.aborted) return "interrupted";
    throw error;
  } finally {
    await fleet.stop();
  }
}

async function scriptFor(scenarioPath: string | undefined, mapPath: string | undefined): Promise<Script> {
  if (scenarioPath !== undefined) return scenarioScript(scenarioPath);
  return mapPath === undefined ? townScript() : mapScript(mapPath);
}

/** Plays the script of some spreadsheets or a scenario, or with neither a map or the town. After a failure the data folder stays, for its logs. */
export async function runDemo(
  scenarioPath: string | undefined,
  options: DemoOptions,
  ofSheets?: Script,
): Promise<void> {
  const script = ofSheets ?? (await scriptFor(scenarioPath, options.map));
  if (options.out !== undefined) checkWritable(options.out, scenarioPath);
  for (const note of script.notes ?? []) say(note);
  const data = makeDataFolder(options.data);
  const ending = await perform(script, options, data);
  if (ending === "stuck") throw new UserError(`The trucks stand still with work left. Their logs are in ${data}.`);
  if (options.data === undefined) rmSync(data, { recursive: true, force: true });
  if (ending === "interrupted" && scenarioPath !== undefined) {
    throw new UserError("Stopped before the scenario was done, so there is no outcome.");
  }
}
