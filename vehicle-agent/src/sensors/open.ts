import type { Log } from "@haulbid/shared/runtime/log";
import { gpsDevice, scaleDevice } from "./devices.ts";
import { GpsFilter } from "./gps-filter.ts";
import type { Fix, Sensor, SensorListener, Weight } from "./readings.ts";
import type { GpsSettings, ScaleSettings } from "./settings.ts";
import { WatchedSensor } from "./watched-sensor.ts";
import { WeightFilter } from "./weight-filter.ts";

export type { Sensor, SensorListener };

/** Gives filtered fixes; a standing truck gets its held position with each one. Faults go to `listener.health`. */
export function openGps(settings: GpsSettings, listener: SensorListener<Fix>, log: Log): Sensor {
  return new WatchedSensor(gpsDevice(settings), new GpsFilter(), listener, log);
}

/** Gives the cargo's weight, after tare and factor. Faults go to `listener.health`. */
export function openScale(settings: ScaleSettings, listener: SensorListener<Weight>, log: Log): Sensor {
  return new WatchedSensor(scaleDevice(settings), new WeightFilter(settings), listener, log);
}
