import { messageOf } from "@haulbid/shared/input/errors";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { Log } from "@haulbid/shared/runtime/log";
import { type Device, gpsDevice, scaleDevice } from "../sensors/devices.ts";
import { GpsFilter } from "../sensors/gps-filter.ts";
import type { Fix, SensorState, Weight } from "../sensors/readings.ts";
import type { GpsSettings, ScaleSettings } from "../sensors/settings.ts";
import { type Filter, WatchedSensor } from "../sensors/watched-sensor.ts";
import { WeightFilter } from "../sensors/weight-filter.ts";
import { type Finding, failure, ok, warning } from "./finding.ts";

/** Long enough to try every baud rate. */
const SPELLS_TO_WAIT = 10;
/** A slow scale that has not settled by then will not. */
const MOST_SLOW_READINGS = 6;
/** An empty truck may show this much below zero, as its tank runs down. */
const LIGHTEST_KG = -300;
const ignore = (): void => {};
const QUIET: Log = { info: ignore, warn: ignore, error: ignore };

/** Reads a sensor as the agent would, until a reading is good enough or the time is up. */
async function trySensor<Reading>(
  device: Device<Reading>,
  filter: Filter<Reading>,
  listenSeconds: number,
  isEnough: (reading: Reading) => boolean,
): Promise<SensorState<Reading>> {
  try {
    await (await device.open({ bytes: ignore, lost: ignore }, device.bauds[0])).close();
  } catch (error) {
    return { problem: messageOf(error) };
  }
  const silenceSeconds = device.silenceSeconds ?? Math.max(listenSeconds, device.slowSeconds ?? 0);
  const isSlow = device.slowSeconds !== undefined;
  const spells = Math.min(SPELLS_TO_WAIT, device.bauds.length + 3);
  return new Promise((resolve): void => {
    let state: SensorState<Reading> = {};
    let readings = 0;
    const finish = (): void => {
      clearTimeout(timer);
      resolve(sensor.close().then((): SensorState<Reading> => state));
    };
    const timer = setTimeout(finish, spells * silenceSeconds * 1000);
    const listener = {
      reading(reading: Reading): void {
        state = { reading };
        if (isEnough(reading) || (isSlow && ++readings >= MOST_SLOW_READINGS)) finish();
      },
      health(why: Reason | undefined): void {
        state = { problem: why && textOf(why) };
        // Only noise makes a slow device's baud rate change, so there is no more to wait for.
        if (isSlow && why && why !== device.problems.garbled) finish();
      },
    };
    const sensor = new WatchedSensor({ ...device, silenceSeconds }, filter, listener, QUIET);
  });
}

export function tryGps(settings: GpsSettings, listenSeconds: number): Promise<SensorState<Fix>> {
  return trySensor(gpsDevice(settings), new GpsFilter(), listenSeconds, (): boolean => true);
}

export function tryScale(settings: ScaleSettings, listenSeconds: number): Promise<SensorState<Weight>> {
  return trySensor(scaleDevice(settings), new WeightFilter(settings), listenSeconds, ({ stable }): boolean => stable);
}

const NOTHING_YET = "has given no reading yet. Run doctor again in a minute.";

export function judgeGps({ reading, problem }: SensorState<Fix>): Finding {
  if (problem || !reading) return failure("gps", problem ?? `The GPS ${NOTHING_YET}`);
  return ok("gps", `The truck is at ${reading.lat.toFixed(5)},${reading.lon.toFixed(5)}.`);
}

export function judgeScale({ reading, problem }: SensorState<Weight>): Finding {
  if (problem || !reading) return failure("scale", problem ?? `The scale ${NOTHING_YET}`);
  const shown = `The cargo weighs ${Math.round(reading.kg)} kg`;
  const calibrate = "set tareKg and factor: `haulbid-agent read calibration` finds them.";
  if (!reading.stable) {
    return warning("scale", `${shown}, but does not settle. Stop the truck; if it still sways, raise scale.settleKg.`);
  }
  if (reading.kg < LIGHTEST_KG) return warning("scale", `${shown}, which cannot be. To mend that, ${calibrate}`);
  return ok("scale", `${shown}. If that is not so, ${calibrate}`);
}
