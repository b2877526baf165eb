import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { WEEK_SECONDS } from "@haulbid/shared/model/zone";
import type { Pace } from "@haulbid/shared/runtime/clock";
import { shiftsOf } from "../scenario/scenario-truck.ts";
import { type FleetOptions, LiveFleet } from "./live-fleet.ts";
import { hasSetTimes, liveTruck } from "./scenario-time.ts";
import type { Script } from "./script.ts";

export interface Launched {
  fleet: LiveFleet;
  /** The script's time 0 on the fleet's clock. */
  zero: number;
}

interface Timing extends Pick<Launched, "zero"> {
  pace: Pace;
  /** In real time. */
  ready: number;
}

/** A slower clock would have had to start too long ago. */
const LEAST_SPEED_FOR_DATES = 2;
const START_SECONDS = 3;
const START_SECONDS_PER_TRUCK = 0.6;
/** A timer may ring this late. */
const ON_TIME_SECONDS = 0.1;
/** Real time for the auctions of the orders that came before the first shift. */
const BEFORE_FIRST_SHIFT_SECONDS = 5;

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

/** No truck moves before the first shift, so the clock starts shortly before that, and not at the script's time 0. */
function skippedSeconds({ trucks }: Script, speed: number): number {
  const firstOpening = Math.min(...trucks.map((truck): number => shiftsOf(truck)[0][0]));
  return trucks.length > 0 ? Math.max(0, firstOpening - BEFORE_FIRST_SHIFT_SECONDS * speed) : 0;
}

/**
 * For a script that is to get going at the real time `ready`. A clock can be ahead of real time and never behind, so
 * dates that have passed come whole weeks later, on the same weekdays.
 */
function timingOf(script: Script, speed: number, ready: number): Timing {
  const [{ begins }, skipped] = [script, skippedSeconds(script, speed)];
  if (begins === undefined || speed < LEAST_SPEED_FOR_DATES)
    return { ready, pace: { start: ready, speed }, zero: ready - skipped };
  const zero = begins + WEEK_SECONDS * Math.max(0, Math.ceil((ready - begins - skipped) / WEEK_SECONDS));
  return { ready, zero, pace: { start: ready - (zero + skipped - ready) / (speed - 1), speed } };
}

async function startFleet(
  script: Script,
  { zero, ready }: Timing,
  options: FleetOptions,
  interrupted: AbortSignal,
): Promise<LiveFleet> {
  const fleet = new LiveFleet(options);
  const signal = AbortSignal.any([interrupted, fleet.failure]);
  try {
    await fleet.start();
    for (const { id, lat, lon } of script.placesToSave ?? [])
      await fleet.operator.run("place.add", { name: id, lat, lon });
    for (const truck of script.trucks) await fleet.addTruck(liveTruck(truck, zero));
    await fleet.ready(signal);
    await sleep(Math.max(0, ready * 1000 - Date.now()), undefined, { signal });
    return fleet;
  } catch (error) {
    await fleet.stop();
    throw signal.aborted ? signal.reason : error;
  }
}

/**
 * Starts the fleet so that time 0 comes after every truck is ready. Shifts and set breaks are part of an agent's
 * settings, so with them time 0 must be fixed beforehand, and a fleet that misses it starts again with twice the allowance.
 */
export async function launch(
  script: Script,
  { speed, ...options }: Omit<FleetOptions, "pace"> & Pick<Pace, "speed">,
  interrupted: AbortSignal,
): Promise<Launched> {
  const isFixed = script.begins !== undefined || script.trucks.some(hasSetTimes);
  let allowance = isFixed ? START_SECONDS + START_SECONDS_PER_TRUCK * script.trucks.length : 0;
  for (;;) {
    const began = Date.now() / 1000;
    const timing = timingOf(script, speed, began + allowance);
    const { pace, zero, ready } = timing;
    const fleet = await startFleet(script, timing, { ...options, pace }, interrupted);
    if (!isFixed) return { fleet, zero: fleet.clock.now() };
    if (Date.now() / 1000 < ready + ON_TIME_SECONDS) return { fleet, zero };
    allowance = 2 * (Date.now() / 1000 - began);
    await fleet.stop();
  }
}
