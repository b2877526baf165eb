import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { Pace } from "@haulbid/shared/runtime/clock";
import { type FleetOptions, LiveFleet } from "./live-fleet.ts";
import { liveTruck } from "./scenario-time.ts";
import type { Script } from "./script.ts";

export interface Launched {
  fleet: LiveFleet;
  /** The script's time 0 on the fleet's clock. */
  zero: number;
}

const START_SECONDS = 3;
const START_SECONDS_PER_TRUCK = 0.6;
/** A timer may ring this late. */
const ON_TIME_SECONDS = 0.1;

/** That port if it is free, or else 0, which stands for any. */
export async function freePortOr0(port: number): Promise<number> {
  const server = createServer();
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
    await once(server.close(), "close");
    return port;
  } catch {
    return 0;
  }
}

async function startFleet(script: Script, options: FleetOptions, interrupted: AbortSignal): Promise<LiveFleet> {
  const fleet = new LiveFleet(options);
  const signal = AbortSignal.any([interrupted, fleet.failure]);
  try {
    await fleet.start();
    for (const truck of script.trucks) await fleet.addTruck(liveTruck(truck, options.pace.start));
    await fleet.ready(signal);
    await sleep(Math.max(0, options.pace.start * 1000 - Date.now()), undefined, { signal });
    return fleet;
  } catch (error) {
    await fleet.stop();
    throw signal.aborted ? signal.reason : error;
  }
}

/**
 * Starts the fleet so that time 0 comes after every truck is ready. Shifts are part of an agent's settings, so with
 * them time 0 must be fixed beforehand, and a fleet that misses it starts again with twice the allowance.
 */
export async function launch(
  script: Script,
  { speed, ...options }: Omit<FleetOptions, "pace"> & Pick<Pace, "speed">,
  interrupted: AbortSignal,
): Promise<Launched> {
  const hasShifts = script.trucks.some(({ shift }): boolean => shift !== undefined);
  let allowance = hasShifts ? START_SECONDS + START_SECONDS_PER_TRUCK * script.trucks.length : 0;
  for (;;) {
    const began = Date.now() / 1000;
    const pace = { start: began + allowance, speed };
    const fleet = await startFleet(script, { ...options, pace }, interrupted);
    if (!hasShifts) return { fleet, zero: fleet.clock.now() };
    if (Date.now() / 1000 < pace.start + ON_TIME_SECONDS) return { fleet, zero: pace.start };
    allowance = 2 * (Date.now() / 1000 - began);
    await fleet.stop();
  }
}
