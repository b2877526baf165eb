import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { TruckPorts } from "../devices/truck-ports.ts";
import type { SimulatedTruck } from "./simulated-truck.ts";

/** In real time, however fast the fleet's clock runs. */
const READING_EVERY_MS = 80;

export interface ScaleQuirks {
  /** Weight on board that belongs to no order. */
  unbookedKg?: number;
  /** The agent's calibration, which the scale's figures must undo. */
  factor?: number;
}

/** Keeps a truck's GPS receiver and scale talking on its serial ports. */
export function wireSensors(
  truck: SimulatedTruck,
  ports: TruckPorts,
  { unbookedKg = 0, factor = 1 }: ScaleQuirks = {},
): Cancel {
  const send = (): void => {
    const { kg, stable } = truck.weight();
    ports.sendFix(truck.fix());
    ports.sendWeight({ kg: (kg + unbookedKg) / factor, stable });
  };
  const timer = setInterval(send, READING_EVERY_MS);
  // On a fast clock the wait for the next reading would cost the truck minutes.
  const cancels = [truck.arrived.on(send), truck.finishedJob.on(send), truck.record.motionChanged.on(send)];
  return (): void => {
    clearInterval(timer);
    for (const cancel of cancels) cancel();
  };
}
