import { probe } from "@haulbid/vehicle-agent/doctor/probe";
import { judgeScale, tryScale } from "@haulbid/vehicle-agent/doctor/sensor-checks";
import { openScale } from "@haulbid/vehicle-agent/sensors/open";
import { expect, test } from "vitest";
import { j1939Frames, rightWeighBlock } from "./scale-frames.ts";
import type { SimulatedPort } from "./simulated-port.ts";
import { benchPorts, eventually, keepSending, listen } from "./testing/bench.ts";

test("doctor finds a gauge that speaks more seldom than it listens at each rate", async () => {
  const { scalePath, faults } = await benchPorts({ scaleProtocol: "rightweigh" });
  const timer = setTimeout(() => (faults.scale as SimulatedPort).send(rightWeighBlock(500)), 2200);
  const found = await probe(scalePath, { listenSeconds: 0.4, mayAsk: false }).finally(() => clearTimeout(timer));
  expect(found).toEqual({ format: "rightweigh", baud: 9600 });
});

test("doctor waits for a slow scale in the settings to settle, unless they say that it is quick", async () => {
  const ports = await benchPorts({ scaleProtocol: "rightweigh" });
  keepSending(() => ports.sendWeight({ kg: 500, stable: true }), 600);
  const settings = { port: ports.scalePath, protocol: "rightweigh", baud: 9600 } as const;
  expect(judgeScale(await tryScale(settings, 0.05))).toMatchObject({
    status: "ok",
    text: expect.stringContaining("weighs 500 kg"),
  });
  expect(judgeScale(await tryScale({ ...settings, silenceSeconds: 0.05 }, 0.05)).status).not.toBe("ok");
});

test("a CANable is known by its version, and is opened only once it is silent", async () => {
  const { scalePath, faults } = await benchPorts({ scaleProtocol: "j1939" });
  const port = faults.scale as SimulatedPort;
  const adapter = { isSilent: false, isOpen: false, mayHaveTransmitted: false };
  port.onBytes = (bytes) => {
    for (const command of bytes.toString().split("\r")) {
      if (command === "V") port.send(Buffer.from("16e7497 github.com/normaldotcom/canable2.git\r"));
      if (command === "M1") adapter.isSilent = true;
      if (command === "O" || command === "C") adapter.isOpen = command === "O";
      adapter.mayHaveTransmitted ||= adapter.isOpen && !adapter.isSilent;
    }
  };
  keepSending(() => adapter.isOpen && port.send(j1939Frames(500, 500)));
  const j1939 = { firmware: "canable" } as const;
  expect(await probe(scalePath, { listenSeconds: 0.3, mayAsk: true })).toMatchObject({ format: "j1939", j1939 });
  Object.assign(adapter, { isSilent: false, isOpen: false });
  const scale = listen(openScale, { port: scalePath, protocol: "j1939", j1939 });
  await eventually(() => expect(scale.readings.at(-1)?.kg).toBe(500));
  expect(adapter.mayHaveTransmitted).toBe(false);
});
