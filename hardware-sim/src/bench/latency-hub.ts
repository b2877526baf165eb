// The dispatcher's process in the latency benchmark. The bare caller lives here too, so that both kinds of call
// start beside the broker, and cross to the same other process and back.
import { tradingPolicy } from "@haulbid/dispatcher/market/trading-policy";
import { startService } from "@haulbid/dispatcher/service";
import { DEFAULT_FLEET } from "@haulbid/shared/protocol/topics";
import { createLog } from "@haulbid/shared/runtime/live-log";
import { startCaller } from "./bare-call.ts";

process.on("disconnect", (): never => process.exit());
const data = process.argv[2];
const [trading, log] = [tradingPolicy("normal"), createLog()];
const { url } = await startService({ data, port: 0, fleet: DEFAULT_FLEET, lateCostPerHour: 0, trading, log });
const timeCall = await startCaller(url);
process.on("message", async ([call, repliers]: [string, number]): Promise<void> => {
  process.send?.(await timeCall(call, repliers));
});
process.send?.(url);
