import type { ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import type { Weight } from "@haulbid/vehicle-agent/sensors/readings";
import { CanAdapter } from "./can-adapter.ts";
import { ModbusTransmitter } from "./modbus-transmitter.ts";
import { andFrame, j1939Frames, rightWeighBlock, toledoFrame } from "./scale-frames.ts";
import type { SimulatedPort } from "./simulated-port.ts";

/** A format with no motion flag shows an unsettled load the way a real one does: by swaying. */
const SWAY_KG = 100;

/** Puts a scale on a port, and returns the function that shows it the cargo's weight. */
export function attachScale(port: SimulatedPort, protocol: ScaleProtocol, tareKg: number): (cargo: Weight) => void {
  const send = (bytes: Buffer): void => port.send(bytes);
  const gross = ({ kg, stable }: Weight): Weight => ({ kg: kg + tareKg, stable });
  let swayKg = 0;
  const swaying = ({ kg, stable }: Weight): number => {
    swayKg = stable || swayKg > 0 ? 0 : SWAY_KG;
    return kg + swayKg;
  };

  switch (protocol) {
    case "and":
      return (cargo): void => send(andFrame(gross(cargo)));
    case "toledo":
      return (cargo): void => send(toledoFrame(gross(cargo)));
    case "rightweigh":
      return (cargo): void => send(rightWeighBlock(swaying(gross(cargo))));
    case "modbus": {
      const transmitter = new ModbusTransmitter(send);
      port.onBytes = (bytes): void => transmitter.receive(bytes);
      return (cargo): void => transmitter.show(gross(cargo));
    }
    case "j1939": {
      const adapter = new CanAdapter(send);
      port.onBytes = (bytes): void => adapter.receive(bytes);
      return (cargo): void => {
        const cargoKg = swaying(cargo);
        adapter.hear(j1939Frames(cargoKg, cargoKg + tareKg));
      };
    }
  }
}
