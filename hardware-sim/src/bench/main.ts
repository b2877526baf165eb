import { resolve } from "node:path";
import { addCommand, createProgram, numberOption, runProgram } from "@haulbid/shared/runtime/command-line";
import { Argument, InvalidArgumentError, Option } from "commander";
import { measureAddresses } from "./addresses.ts";
import { measureBacklog } from "./backlog/backlog.ts";
import { measureBids } from "./bid.ts";
import { measureData } from "./data/data.ts";
import { measureDesk } from "./desk/desk.ts";
import { describeFigure, type Figure, isMissed } from "./figure.ts";
import { measureFleet } from "./fleet/fleet.ts";
import { measureGrowth } from "./growth/growth.ts";
import { measureHost } from "./host.ts";
import { measureLatency } from "./latency.ts";
import { measureLinks } from "./links.ts";
import { describeMachine } from "./machine.ts";
import { measureMemory } from "./memory.ts";
import { measurePlan } from "./plan.ts";
import { measureRegion } from "./roads/region.ts";
import { measureRoads } from "./roads/roads.ts";
import { BENCH_EFFORTS, type BenchEffort } from "./routes/results.ts";
import { benchRoutes } from "./routes/routes.ts";
import { DEFAULT_SETS } from "./routes/sets.ts";
import { measureSheets } from "./sheets.ts";
import { measureUnit } from "./unit/unit.ts";

interface Part {
  about: string;
  /** A `short` run shows that the part works; its figures are not the ones to publish. */
  measure(programs: string, short: boolean): Figure[] | Promise<Figure[]>;
}

const PARTS: Record<string, Part> = {
  bid: { about: "A bid on a route of 50 stops", measure: measureBids },
  memory: { about: "Resident memory of the largest of four agent processes", measure: measureMemory },
  unit: { about: "An agent as the service runs it: start, idling and writes", measure: measureUnit },
  host: { about: "One host with 200 trucks that report, bid and trade", measure: measureHost },
  latency: { about: "Order to commit with 100 agents, against 100 plain MQTT clients", measure: measureLatency },
  links: { about: "An import of many orders, with 150 ms each way to every truck", measure: measureLinks },
  growth: { about: "Replays: start-up, due times, and ten times the orders and trucks", measure: measureGrowth },
  roads: { about: "Bids on the map of Andorra, with a route of 20 stops", measure: measureRoads },
  region: { about: "A burst of orders, and bids, on a map 200 km square", measure: measureRegion },
  backlog: { about: "Winning an order with 2,000 held, against none", measure: measureBacklog },
  fleet: { about: "100 and 1,000 connected agents at 5 orders a second", measure: measureFleet },
  data: { about: "A truck's mobile data in a day of 100 trucks and 4,000 orders", measure: measureData },
  sheets: { about: "Reading, refusing, importing and exporting spreadsheets of 50,000 rows", measure: measureSheets },
  plan: { about: "A week of 220 orders from its spreadsheets, on real roads", measure: measurePlan },
  addresses: { about: "Indexing a million made-up addresses, and searching them", measure: measureAddresses },
  desk: { about: "The desk in Chromium, with 1,000 moving trucks and 10,000 orders; its board", measure: measureDesk },
};

interface Flags {
  programs: string;
  short?: boolean;
  json?: boolean;
}

async function benchParts(named: string[], { programs, short = false, json }: Flags): Promise<void> {
  const parts: Record<string, Figure[]> = {};
  const tell = json ? console.error : console.log;
  tell(describeMachine());
  for (const name of named.length > 0 ? named : Object.keys(PARTS)) {
    tell(`\n${name}: ${PARTS[name].about}`);
    parts[name] = await PARTS[name].measure(resolve(programs), short);
    tell(parts[name].map(describeFigure).join("\n"));
  }
  const missed = Object.values(parts).flat().filter(isMissed);
  if (json) console.log(JSON.stringify({ machine: describeMachine(), parts, missed }));
  if (missed.length > 0) process.exitCode = 1;
}

function listOf<Item>(parse: (text: string) => Item): (text: string) => Item[] {
  return (text: string): Item[] => [...new Set(text.split(","))].map(parse);
}

function effortOf(text: string): BenchEffort {
  const effort = BENCH_EFFORTS.find((known): boolean => known === text);
  if (!effort) throw new InvalidArgumentError(`Choose among ${BENCH_EFFORTS.join(", ")}.`);
  return effort;
}

const programsOption = (): Option => new Option("--programs <dir>", "the build to measure").default("dist");
const program = createProgram("bench", "Measures haulbid, and fails if a limit is missed").enablePositionalOptions();

program
  .addHelpText("after", "\nExample:\n  npm run bench -- bid memory")
  .addArgument(new Argument("[parts...]", "all unless named").choices(Object.keys(PARTS)))
  .addOption(programsOption())
  .option("--short", "cut the longest parts short, to see that they work")
  .option("--json", "print the figures as JSON")
  .action(benchParts);

addCommand(
  program,
  "routes",
  "Replay sets of scenarios, and compare cost and time with VROOM's",
  "npm run bench -- routes known100 --efforts none,quick,normal --vroom /usr/local/bin/vroom --save run.json",
  "npm run bench -- routes --from run.json --plot run.svg",
)
  .argument("[sets...]", `folders or files of scenarios; the sets in ${DEFAULT_SETS} unless named`)
  .addOption(programsOption())
  .option("--efforts <list>", `among ${BENCH_EFFORTS.join(",")}; none is --no-trading`, listOf(effortOf), ["normal"])
  .option("--seeds <list>", "such as 1,2,3", listOf(numberOption(0, 2 ** 31 - 1, { whole: true })), [1])
  .option("--vroom <path>", "also run this VROOM binary, where all orders are known at the start")
  .option("--save <file>", "keep the results as JSON")
  .addOption(new Option("--from <file>", "show saved results").conflicts(["efforts", "seeds", "vroom", "save"]))
  .option("--plot <file>", "draw cost against time as SVG")
  .option("--json", "print the results as JSON, not as a Markdown table")
  .action(benchRoutes);

await runProgram(program);
