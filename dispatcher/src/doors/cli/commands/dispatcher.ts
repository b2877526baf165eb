import { parseDuration } from "@haulbid/shared/input/duration";
import { UsageError } from "@haulbid/shared/input/errors";
import { USUAL_MISS_COST_PER_HOUR, USUAL_REORDER_COST } from "@haulbid/shared/model/cost";
import { DEFAULT_FLEET, DEFAULT_PORT } from "@haulbid/shared/protocol/topics";
import type { Pace } from "@haulbid/shared/runtime/clock";
import { addCommand, numberOption, untilSignalled } from "@haulbid/shared/runtime/command-line";
import { type Command, InvalidArgumentError, Option } from "commander";
import { DEFAULT_LEAST_GAIN, EFFORTS, type Effort, tradingPolicy } from "../../../core/market/trading-policy.ts";
import { DEFAULT_KEEP } from "../../../features/pruning/keep.ts";
import type { ServiceOptions, StartService } from "../../service-options.ts";
import { amountOption, DEFAULT_DATA, DEFAULT_HTTP_PORT, portOption } from "../options.ts";
import { addGeocoderOptions } from "./geocoder-options.ts";

interface Flags extends Omit<ServiceOptions, "port" | "lateCostPerHour" | "trading" | "pace" | "log"> {
  port?: number;
  lateCost: number;
  silence?: string;
  planAhead?: string;
  trading: boolean;
  effort: Effort;
  leastGain: number;
  missCost: number;
  reorderCost: number;
  clockStart?: number;
  clockSpeed?: number;
}

const DEFAULT_TLS_PORT = 8883;

function fleetName(text: string): string {
  if (/^[^\p{Cc}]{1,100}$/u.test(text)) return text;
  throw new InvalidArgumentError("Give 1 to 100 characters, with no control characters.");
}

function paceOf({ clockStart: start, clockSpeed: speed }: Flags): Pace | undefined {
  if (start !== undefined && speed !== undefined) return { start, speed };
  if (start === undefined && speed === undefined) return undefined;
  throw new UsageError("Give --clock-start and --clock-speed together, the same as in every truck's settings.");
}

async function runDispatcher(flags: Flags, startService: StartService): Promise<void> {
  if (flags.brokerCa && !flags.broker) throw new UsageError("--broker-ca has no effect without --broker.");
  const pace = paceOf(flags);
  const silenceSeconds = flags.silence === undefined ? undefined : parseDuration(flags.silence, "--silence");
  const planAheadSeconds = flags.planAhead === undefined ? undefined : parseDuration(flags.planAhead, "--plan-ahead");
  const prices = { missCostPerHour: flags.missCost, reorderCost: flags.reorderCost };
  const trading = flags.trading ? tradingPolicy(flags.effort, flags.leastGain, prices) : undefined;
  const { usesTls } = await import("../../../features/access/exposure.ts");
  const { announceLogin } = await import("../usual-login.ts");
  const { createLog } = await import("@haulbid/shared/runtime/live-log");
  const log = createLog();
  const usualPort = usesTls(flags) ? DEFAULT_TLS_PORT : DEFAULT_PORT;
  const { port = usualPort } = flags;
  const service = await startService({
    ...flags,
    port,
    lateCostPerHour: flags.lateCost,
    trading,
    silenceSeconds,
    planAheadSeconds,
    pace,
    log,
  });
  const withdraw = !flags.broker && port === usualPort ? announceLogin(flags.data, log) : undefined;
  const signalled = untilSignalled();
  process.stdout.write(
    `${flags.broker ? "connected to" : "listening on"} ${service.url}\nserving ${service.siteUrl}\n`,
  );
  log.info({}, "`haulbid link` prints a link that opens the desk, signed in");
  await signalled;
  withdraw?.();
  await service.stop();
}

function addNetworkFlags(command: Command): Command {
  return command
    .optionsGroup("The network:")
    .option("--host <address>", "where to listen; 0.0.0.0 is everywhere (default: 127.0.0.1, this machine only)")
    .option("--public-host <name>", "the name or address that trucks are given (default: one of this machine's)")
    .option("--port <n>", "the embedded broker's; 0 takes any free one (default: 1883, or 8883 with TLS)", portOption)
    .option("--http-port <n>", "of the desk and the API; 0 takes any free one", portOption, DEFAULT_HTTP_PORT)
    .option("--public-url <url>", "what links begin with, behind a proxy")
    .addOption(new Option("--broker <url>", "use this broker instead of the embedded one").conflicts("port"))
    .option("--broker-ca <file>", "that broker's certificate authority, if it is not a public one")
    .optionsGroup("TLS (on wherever others can reach the dispatcher, with a certificate made for the fleet):")
    .option("--tls", "use it on loopback too")
    .option("--no-tls", "send secrets and orders in the clear, as inside a VPN")
    .option("--tls-cert <file>", "your own certificate and its chain, in PEM")
    .option("--tls-key <file>", "its private key")
    .option("--tls-ca <file>", "its authority, if that is not a public one");
}

export function addDispatcherCommand(program: Command, startService: StartService): void {
  const dispatcher = addCommand(
    program,
    "dispatcher",
    "Run the dispatcher until it is stopped",
    "haulbid dispatcher --data /var/lib/haulbid --map town.json",
    "haulbid dispatcher --host 0.0.0.0 --public-host dispatch.example.com",
  )
    .option("--data <dir>", "the folder of the ledger, the certificate and the first operator's file", DEFAULT_DATA)
    .option("--fleet <name>", "the fleet's name on the broker", fleetName, DEFAULT_FLEET)
    .option("--map <path>", "the fleet's map file or folder; without one, distances are great circles")
    .option("--tiles <url>", "your own background for the browser's map, with {z}, {x} and {y}")
    .option("--late-cost <n>", "the cost of an hour's lateness, for orders that state none", amountOption, 100)
    .option("--silence <duration>", "how long a truck out of reach keeps work that it has not collected (default: 20m)")
    .option("--plan-ahead <duration>", "how long before an order need be touched it goes to the trucks (default: 3d)")
    .option("--keep <duration>", "how long finished orders and trips are kept", DEFAULT_KEEP)
    .addOption(
      new Option("--no-trading", "the plain auction: arrange no trades").conflicts([
        "effort",
        "leastGain",
        "missCost",
        "reorderCost",
      ]),
    )
    .addOption(new Option("--effort <level>", "how hard trucks search for trades").choices(EFFORTS).default("normal"))
    .option("--least-gain <n>", "what a trade must gain, in the fleet's money", amountOption, DEFAULT_LEAST_GAIN)
    .option(
      "--miss-cost <n>",
      "what a trade counts for an hour past a window or a shift",
      amountOption,
      USUAL_MISS_COST_PER_HOUR,
    )
    .option(
      "--reorder-cost <n>",
      "what a trade counts for unloading a part out of its turn",
      amountOption,
      USUAL_REORDER_COST,
    )
    .option("--clock-start <unix>", "for simulations: when the fleet's clock begins to run fast", amountOption)
    .option("--clock-speed <x>", "for simulations: how many times as fast it runs", numberOption(0.001, 1e6));
  addNetworkFlags(addGeocoderOptions(dispatcher)).action((flags: Flags) => runDispatcher(flags, startService));
}
