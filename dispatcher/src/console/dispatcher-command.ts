import { UsageError } from "@haulbid/shared/input/errors";
import { DEFAULT_PORT } from "@haulbid/shared/protocol/topics";
import { withoutCredentials } from "@haulbid/shared/runtime/broker-address";
import type { Pace } from "@haulbid/shared/runtime/clock";
import { addCommand, numberOption, untilSignalled } from "@haulbid/shared/runtime/command-line";
import { type Command, Option } from "commander";
import { DEFAULT_LEAST_GAIN, EFFORTS, type Effort, tradingPolicy } from "../market/trading-policy.ts";
import { amountOption, fleetOption } from "./options.ts";

interface Flags {
  data: string;
  port: number;
  broker?: string;
  fleet: string;
  map?: string;
  lateCost: number;
  trading: boolean;
  effort: Effort;
  leastGain: number;
  clockStart?: number;
  clockSpeed?: number;
}

function paceOf({ clockStart: start, clockSpeed: speed }: Flags): Pace | undefined {
  if (start !== undefined && speed !== undefined) return { start, speed };
  if (start === undefined && speed === undefined) return undefined;
  throw new UsageError("Give --clock-start and --clock-speed together, the same as in every truck's settings.");
}

async function runDispatcher(flags: Flags): Promise<void> {
  const { data, port, broker, fleet, map, lateCost: lateCostPerHour } = flags;
  const pace = paceOf(flags);
  const trading = flags.trading ? tradingPolicy(flags.effort, flags.leastGain) : undefined;
  const { startService } = await import("../service.ts");
  const { createLog } = await import("@haulbid/shared/runtime/live-log");
  const log = createLog();
  const service = await startService({ data, port, broker, fleet, map, lateCostPerHour, trading, pace, log });
  const signalled = untilSignalled();
  process.stdout.write(`${broker ? "connected to" : "listening on"} ${withoutCredentials(service.url)}\n`);
  await signalled;
  await service.stop();
}

export function addDispatcherCommand(program: Command): void {
  addCommand(
    program,
    "dispatcher",
    "Run the dispatcher until it is stopped",
    "haulbid dispatcher --data /var/lib/haulbid --map town.json",
  )
    .option("--data <dir>", "the folder of the ledger", "haulbid-data")
    .option(
      "--port <n>",
      "the embedded broker's port; 0 takes any free one",
      numberOption(0, 65_535, { whole: true }),
      DEFAULT_PORT,
    )
    .addOption(new Option("--broker <url>", "use this broker instead of the embedded one").conflicts("port"))
    .addOption(fleetOption())
    .option("--map <path>", "the fleet's map file or folder; without one, distances are great circles")
    .option("--late-cost <n>", "the cost of an hour's lateness, for orders that state none", amountOption, 100)
    .addOption(new Option("--no-trading", "the plain auction: arrange no trades").conflicts(["effort", "leastGain"]))
    .addOption(new Option("--effort <level>", "how hard trucks search for trades").choices(EFFORTS).default("normal"))
    .option("--least-gain <n>", "what a trade must gain, in the fleet's money", amountOption, DEFAULT_LEAST_GAIN)
    .option("--clock-start <unix>", "for simulations: when the fleet's clock begins to run fast", amountOption)
    .option("--clock-speed <x>", "for simulations: how many times as fast it runs", numberOption(0.001, 1e6))
    .action(runDispatcher);
}
