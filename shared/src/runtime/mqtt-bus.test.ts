import { expect, test } from "vitest";
import { MqttBus } from "./mqtt-bus.ts";

const log = { info() {}, warn() {}, error() {} };

test.each([
  ["http://ann:secret@localhost:1883", "http://localhost:1883"],
  ["ann:secret@localhost", "localhost"],
  ["mqtt:/ann:secret@localhost", "localhost"],
  ["mqtt://ann:se/cr@et@localhost", "mqtt://localhost"],
  ["mqtt://ann:100%secret@localhost", "mqtt://localhost"],
  ["mqtt://ann:secret@localhost:port", "mqtt://localhost:port"],
  ["http://localhost/mqtt?password=secret", "http://localhost/mqtt"],
])("the address %s is refused without its password", (url, shown) => {
  const open = () => new MqttBus({ url, fleet: "main", role: "truck", id: "t1", log });
  expect(open).toThrow(`"${shown}" is not a broker's address`);
});
