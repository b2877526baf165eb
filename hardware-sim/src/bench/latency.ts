import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "@haulbid/shared/input/errors";
import { AGENTS, Crowd } from "./crowd.ts";
import { type Figure, percentile } from "./figure.ts";
import { inScratchFolder, patiently } from "./resources.ts";

const LIMIT_RATIO = 4;
const WARM_UP_ORDERS = 50;
const ORDERS = 300;
/** Lets receipts and route notices pass, so that neither kind of round pays for the other. */
const PAUSE_MS = 25;

/** The two kinds of round take turns, so that the machine's noise falls on both. */
async function compare(crowd: Crowd, hub: ChildProcess): Promise<Figure[]> {
  const call = await crowd.addRepliers();
  const [orders, calls]: number[][] = [[], []];
  for (let round = -WARM_UP_ORDERS; round < ORDERS; round++) {
    await sleep(PAUSE_MS);
    const orderMs = await crowd.timeOrder(`o${round}`);
    await sleep(PAUSE_MS);
    hub.send([call, AGENTS]);
    const [callMs] = await patiently("the bare replies", once(hub, "message"));
    if (round < 0) continue;
    orders.push(orderMs);
    calls.push(callMs);
  }
  for (let round = 0; round < ORDERS; round++) await crowd.checkAllBid(`o${round}`);
  const figuresOf = (name: string, times: number[]): Figure[] => [
    { name: `${name}: median`, value: percentile(times, 0.5), unit: "ms" },
    { name: `${name}: p95`, value: percentile(times, 0.95), unit: "ms" },
  ];
  const ratio = percentile(orders, 0.95) / percentile(calls, 0.95);
  return [
    ...figuresOf("order to commit", orders),
    ...figuresOf("bare call and replies", calls),
    { name: "p95 of the first over p95 of the second", value: ratio, unit: "times", limit: LIMIT_RATIO },
  ];
}

export function measureLatency(): Promise<Figure[]> {
  return inScratchFolder(async (data): Promise<Figure[]> => {
    const logPath = join(data, "dispatcher.log");
    const log = openSync(logPath, "w");
    const hub = fork(new URL("latency-hub.js", import.meta.url), [data], { stdio: ["ignore", log, log, "ipc"] });
    closeSync(log);
    const ended = once(hub, "exit");
    let crowd: Crowd | undefined;
    try {
      const [url] = await Promise.race([once(hub, "message"), ended]);
      if (typeof url !== "string") throw new UserError(`The dispatcher failed: ${readFileSync(logPath, "utf8")}`);
      crowd = new Crowd(url, data);
      await crowd.start();
      return await compare(crowd, hub);
    } finally {
      await crowd?.stop();
      hub.kill();
      await ended;
    }
  });
}
