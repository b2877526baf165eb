import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import type { TruckPorts } from "../devices/truck-ports.ts";

type Device = keyof TruckPorts["faults"];

export interface FaultPlan {
  noise: number;
  baud?: number;
  silence?: Device;
  unplug?: Device;
  /** Real seconds until the silence or unplugging begins, and until it then ends. */
  faultAfter: number;
  faultFor: number;
}

export function planFaults({ faults }: TruckPorts, plan: FaultPlan, log: Log): Cancel {
  const { noise, baud, silence, unplug, faultAfter, faultFor } = plan;
  for (const port of Object.values(faults)) Object.assign(port, { noise, baud });
  const setFailing = (failing: boolean): void => {
    if (silence) {
      faults[silence].silent = failing;
      log.info({ device: silence }, failing ? "fell silent" : "talks again");
    }
    if (unplug) {
      (failing ? faults[unplug].unplug() : faults[unplug].plugIn()).then(
        (): void => log.info({ device: unplug }, failing ? "unplugged" : "plugged in again"),
        (error): void => log.error({ device: unplug, err: error }, "could not change the port"),
      );
    }
  };
  const timers = [
    setTimeout(setFailing, faultAfter * 1000, true),
    setTimeout(setFailing, (faultAfter + faultFor) * 1000, false),
  ];
  return (): void => timers.forEach(clearTimeout);
}
