import { setTimeout as sleep } from "node:timers/promises";
import type { Figure } from "../../bench/figure.ts";
import { IS_EMULATED } from "../board.ts";
import type { BootedTruck } from "./booted-truck.ts";

/** Until V8 is quiet, and the system has written back what the start left in its cache. */
const WARM_UP_SECONDS = 45;
const IDLE_SECONDS = 60;

/** Restarts the service, and leaves it parked. Emulated time says nothing of a real processor's, so it has no limit. */
export async function measureService(truck: BootedTruck): Promise<Figure[]> {
  const { machine } = truck;
  await machine.run("sudo systemctl restart haulbid-agent");
  const start = await truck.service("MainPID", "ExecMainStartTimestampMonotonic", "ActiveEnterTimestampMonotonic");
  const countOf = async (pid: string, file: string, name: string): Promise<number> =>
    Number(/\d+/.exec(await machine.run(`sudo grep ^${name}: /proc/${pid}/${file}`))?.[0]);
  const cpuSeconds = async (): Promise<number> => Number((await truck.service("CPUUsageNSec")).CPUUsageNSec) / 1e9;
  const written = (): Promise<number> => countOf(start.MainPID, "io", "write_bytes");

  await sleep(WARM_UP_SECONDS * 1000);
  const [writtenBefore, cpuBefore] = [await written(), await cpuSeconds()];
  await sleep(IDLE_SECONDS * 1000);
  const share = ((await cpuSeconds()) - cpuBefore) / IDLE_SECONDS;
  const kilobytes = ((await written()) - writtenBefore) / 1024;
  const pids = await machine.run("cat /sys/fs/cgroup/system.slice/haulbid-agent.service/cgroup.procs");
  // The watchdog's messenger may be among them, and gone by now.
  const statuses = await machine.run(`for pid in ${pids.replaceAll("\n", " ")}; do cat /proc/$pid/status; done; true`);
  const allKilobytes = [...statuses.matchAll(/^VmRSS:\s*(\d+)/gm)].reduce((sum, [, size]) => sum + Number(size), 0);
  const agentKilobytes = await countOf(start.MainPID, "status", "VmRSS");
  const startSeconds =
    (Number(start.ActiveEnterTimestampMonotonic) - Number(start.ExecMainStartTimestampMonotonic)) / 1e6;
  const timeLimit = IS_EMULATED ? undefined : 1;
  return [
    { name: "from launch to ready", value: startSeconds, unit: "s", limit: timeLimit },
    { name: "idle CPU of the whole service, of one core", value: 100 * share, unit: "%", limit: timeLimit },
    { name: "idle memory of the agent", value: agentKilobytes / 1024, unit: "MB", limit: 100 },
    { name: "idle memory with the map's process", value: allKilobytes / 1024, unit: "MB" },
    { name: `written in ${IDLE_SECONDS} s parked`, value: kilobytes, unit: "kB", limit: 4 },
  ];
}
