import { connect } from "node:net";
import { MAX_MESSAGE_BYTES } from "@haulbid/shared/protocol/messages";
import type { MqttClient } from "mqtt";
import { expect, onTestFinished, test, vi } from "vitest";
import { plainClient, quietLog } from "../testing/test-fleet.ts";
import { startBroker } from "./broker.ts";

const PATIENTLY = { timeout: 20_000 };

async function broker() {
  const dropped: object[] = [];
  const { url, stop } = await startBroker(0, { ...quietLog, warn: (facts) => dropped.push(facts) });
  onTestFinished(stop);
  return { url, port: Number(new URL(url).port), dropped };
}

async function listen(client: MqttClient) {
  const heard: { topic: string; bytes: number }[] = [];
  client.on("message", (topic, payload) => heard.push({ topic, bytes: payload.length }));
  await client.subscribeAsync("#");
  return heard;
}

test("a busy port is named, with the way out", async () => {
  const { port } = await broker();
  await expect(startBroker(port, quietLog)).rejects.toThrow(`port ${port}: it is in use. Choose another with --port`);
});

test("a message of the largest size passes, and a larger one drops only its sender", async () => {
  const { url } = await broker();
  const [reader, greedy, modest] = [await plainClient(url), await plainClient(url), await plainClient(url)];
  const heard = await listen(reader);
  greedy.publish("large", Buffer.alloc(2 * MAX_MESSAGE_BYTES));
  await vi.waitUntil(() => !greedy.connected, PATIENTLY);
  modest.publish("largest", Buffer.alloc(MAX_MESSAGE_BYTES));
  await expect.poll(() => heard, PATIENTLY).toEqual([{ topic: "largest", bytes: MAX_MESSAGE_BYTES }]);
});

test("an oversized packet is refused by its header, before its body comes", async () => {
  const { port } = await broker();
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  socket.resume().write(Buffer.from([0x10, 0xff, 0xff, 0xff, 0x7f]));
  await expect.poll(() => socket.destroyed, PATIENTLY).toBe(true);
});

test("a frozen subscriber is dropped, and the others get every message", async () => {
  const { url, dropped } = await broker();
  const [frozen, reader, writer] = [await plainClient(url), await plainClient(url), await plainClient(url)];
  await listen(frozen);
  frozen.stream.unpipe().pause();
  const heard = await listen(reader);
  let sent = 0;
  while (dropped.length === 0) {
    writer.publish("news", Buffer.alloc(2 ** 18));
    sent++;
    await vi.waitUntil(() => heard.length === sent, { ...PATIENTLY, interval: 1 });
  }
  expect(dropped).toEqual([{ client: frozen.options.clientId, cause: "drain timeout" }]);
  writer.publish("last", "");
  await expect.poll(() => heard.at(-1)?.topic, PATIENTLY).toBe("last");
});

test("a retained message is neither overtaken nor lost when the next comes in the same read", async () => {
  const { url } = await broker();
  const [reader, writer] = [await plainClient(url), await plainClient(url)];
  const heard = await listen(reader);
  const topics = ["presence", "route", "presence", "presence", "report"];
  writer.stream.cork();
  for (const topic of topics) writer.publish(topic, "x", { retain: topic === "presence" });
  writer.stream.uncork();
  await vi.waitUntil(() => heard.some(({ topic }) => topic === "report"), PATIENTLY);
  expect(heard.map(({ topic }) => topic)).toEqual(topics);
});
