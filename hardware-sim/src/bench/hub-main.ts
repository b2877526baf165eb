// The dispatcher's process in the benchmarks. The bare broker and its caller live here too, so that both kinds of call
// start beside their broker, and cross to the same other process and back.
import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { startService } from "@haulbid/dispatcher/service";
import { DEFAULT_FLEET } from "@haulbid/shared/protocol/topics";
import { createLog } from "@haulbid/shared/runtime/live-log";
import type { BareAddress } from "./bare-broker.ts";
import { BareCaller } from "./bare-call.ts";
import type { HubCalls, Usage } from "./hub.ts";

process.on("disconnect", (): never => process.exit());
const data = process.argv[2];
const [trading, log] = [tradingPolicy("normal"), createLog()];
const { login } = await startService({
  data,
  port: 0,
  tls: true,
  fleet: DEFAULT_FLEET,
  lateCostPerHour: 0,
  trading,
  log,
});
const bare = new BareCaller();
const calls: HubCalls = {
  usage(): Usage {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    return { cpuMs: (userCPUTime + systemCPUTime) / 1000, mostMb: maxRSS / 1024 };
  },
  startBareBroker: (): Promise<BareAddress> => bare.start(data),
  timeBareCall: (call: string, repliers: number): Promise<number> => bare.time(call, repliers),
};
process.on("message", async ([name, ...args]: [keyof HubCalls, ...unknown[]]): Promise<void> => {
  process.send?.(await Reflect.apply(calls[name], undefined, args));
});
process.send?.(login);
