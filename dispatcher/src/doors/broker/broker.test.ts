import { once } from "node:events";
import { connect } from "node:net";
import { MAX_MESSAGE_BYTES, type Role } from "@haulbid/shared/protocol/messages";
import type { IClientOptions } from "mqtt";
import { expect, onTestFinished, test, vi } from "vitest";
import type { Party } from "../../features/access/permissions.ts";
import { listen, plainClient, quietLog } from "../../testing/test-fleet.ts";
import { startBroker } from "./broker.ts";
import * as limits from "./limits.ts";

const PATIENTLY = { timeout: 20_000, interval: 2 };
const from = (truck: string, kind: string) => `haulbid/v1/main/truck/${truck}/${kind}`;

/** Its secrets read "role id". */
async function broker() {
  const warnings: { message: string; truck?: string; cause: string }[] = [];
  const holderOf = (secret: string) => {
    const [role, id] = secret.split(" ");
    return id ? ({ role, id } as Party) : undefined;
  };
  const log = { ...quietLog, warn: (facts: object, message: string) => warnings.push({ ...facts, message } as never) };
  const running = await startBroker({ fleet: "main", holderOf, log });
  onTestFinished(running.stop);
  const port = await running.listen("127.0.0.1", 0);
  const join = (id: string, changes?: IClientOptions, role: Role = "truck") =>
    plainClient({ id, fleet: "main", broker: `mqtt://127.0.0.1:${port}`, secret: `${role} ${id}` }, role, changes);
  return { ...running, port, warnings, join };
}

test("a busy port is named, with the way out", async () => {
  const { port, listen } = await broker();
  await expect(listen("127.0.0.1", port)).rejects.toThrow(`port ${port}: it is in use. Choose another with --port`);
});

test("a message of the largest size passes, and a larger one drops only its sender", async () => {
  const { join } = await broker();
  const [reader, greedy, modest] = [await join("reader"), await join("greedy"), await join("modest")];
  const heard = await listen(reader);
  greedy.publish(from("greedy", "route"), Buffer.alloc(2 * MAX_MESSAGE_BYTES));
  await vi.waitUntil(() => !greedy.connected, PATIENTLY);
  modest.publish(from("modest", "route"), Buffer.alloc(MAX_MESSAGE_BYTES));
  await expect.poll(() => heard, PATIENTLY).toEqual([from("modest", "route")]);
});

test("a stranger's first packet must be small, and is refused by its header", async () => {
  const { port } = await broker();
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  socket.resume().write(Buffer.from([0x10, 0x80, 0x80, 0x01]));
  await expect.poll(() => socket.destroyed, { timeout: limits.SIGN_IN_TIMEOUT_MS / 2 }).toBe(true);
});

test("no message waits for a frozen subscriber, which is dropped only once its backlog is over the limit", async () => {
  const { join, warnings } = await broker();
  const [frozen, reader, writer] = [await join("frozen"), await join("reader"), await join("writer")];
  await listen(frozen);
  frozen.stream.unpipe().pause();
  const heard = await listen(reader);
  const payload = Buffer.alloc(2 ** 20);
  for (let sent = 1; warnings.length === 0; sent++) {
    writer.publish(from("writer", "route"), payload);
    await vi.waitUntil(() => heard.length === sent, PATIENTLY);
  }
  expect(heard.length * payload.length).toBeGreaterThanOrEqual(limits.MAX_BACKLOG_BYTES);
  expect(warnings).toMatchObject([{ truck: "frozen", cause: "it does not read what is sent to it" }]);
});

test("the dispatcher's own client is waited for, however far behind it is", async () => {
  const { join, warnings } = await broker();
  const [dispatcher, writer] = [await join("dispatcher", {}, "dispatcher"), await join("writer")];
  const heard = await listen(dispatcher);
  dispatcher.stream.pause();
  const count = (2 * limits.MAX_BACKLOG_BYTES) / 2 ** 20;
  for (let sent = 0; sent < count; sent++) writer.publish(from("writer", "route"), Buffer.alloc(2 ** 20));
  await new Promise((resolve) => setTimeout(resolve, 500));
  dispatcher.stream.resume();
  await expect.poll(() => heard.length, PATIENTLY).toBe(count);
  expect(warnings).toEqual([]);
});

test("a client over its allowance is slowed and loses nothing, and another passes it", async () => {
  const { join, warnings } = await broker();
  const [reader, hasty, calm] = [await join("reader"), await join("hasty"), await join("calm")];
  const heard = await listen(reader, from("+", "position"));
  const topic = Buffer.from(from("hasty", "bid"));
  const packet = Buffer.concat([Buffer.from([0x30, topic.length + 2, 0, topic.length]), topic]);
  const sendMany = () => hasty.stream.write(Buffer.concat(Array(4000).fill(packet)));
  while (warnings.length === 0) {
    sendMany();
    await hasty.publishAsync(from("hasty", "bid"), "", { qos: 1 });
  }
  sendMany();
  hasty.publish(from("hasty", "position"), "");
  calm.publish(from("calm", "position"), "");
  await expect.poll(() => heard, PATIENTLY).toEqual([from("calm", "position"), from("hasty", "position")]);
  expect(warnings[0]).toMatchObject({ message: "the broker slows a client", truck: "hasty" });
}, 60_000);

test("only a truck's presence is retained, and only a small one", async () => {
  const { join } = await broker();
  const [small, large] = [await join("small"), await join("large")];
  const retained = { retain: true, qos: 2 } as const;
  await large.publishAsync(from("large", "presence"), Buffer.alloc(limits.MAX_RETAINED_BYTES + 1), retained);
  for (const kind of ["junk", "bid", "presence"]) await small.publishAsync(from("small", kind), "x", retained);
  const heard = await listen(await join("late"));
  await vi.waitUntil(() => heard.length > 0, PATIENTLY);
  expect(heard).toEqual([from("small", "presence")]);
});

test("no session is stored, so nothing queues for a client that is away", async () => {
  const { join } = await broker();
  const session = { clean: false, clientId: "same" };
  const first = await join("t1", session);
  await first.subscribeAsync("#", { qos: 1 });
  await first.endAsync();
  const second = await join("t1", session);
  const heard = await listen(second, from("t1", "position"));
  await second.publishAsync(from("t1", "bid"), "", { qos: 1 });
  second.publish(from("t1", "position"), "");
  await expect.poll(() => heard, PATIENTLY).toEqual([from("t1", "position")]);
});

test("subscriptions and connections are bounded", async () => {
  const { join } = await broker();
  const first = await join("t1");
  await first.subscribeAsync(Array.from({ length: limits.MAX_SUBSCRIPTIONS }, (_, index) => `filter/${index}`));
  await expect(first.subscribeAsync("one/more")).rejects.toThrow();
  await first.unsubscribeAsync("filter/0");
  await first.subscribeAsync("one/more");
  const closed = once(first.stream, "close").catch(() => {});
  const others = await Promise.all(Array.from({ length: limits.MAX_CONNECTIONS.truck }, () => join("t1")));
  await closed;
  expect(others.every(({ connected }) => connected)).toBe(true);
});

test("failed logins cannot fill the log, show no secret, and keep no one out", async () => {
  const { join, warnings } = await broker();
  const mistyped = () => expect(join("t1", { username: "hunter2", password: "hunter2" })).rejects.toThrow("authorized");
  await Promise.all(Array.from({ length: limits.MAX_FAILED_LOGINS }, mistyped));
  const order: string[] = [];
  await Promise.all([mistyped().then(() => order.push("wrong")), join("t1").then(() => order.push("right"))]);
  expect(order).toEqual(["right", "wrong"]);
  expect(warnings).toHaveLength(limits.MAX_FAILED_LOGINS);
  expect(JSON.stringify(warnings)).not.toContain("hunter2");
});

test("taking another's client id does not evict it", async () => {
  const { join } = await broker();
  const first = await join("t1", { clientId: "same" });
  const heard = await listen(first);
  (await join("t2", { clientId: "same" })).publish(from("t2", "bid"), "");
  await expect.poll(() => heard, PATIENTLY).toEqual([from("t2", "bid")]);
});

test("a retained message is neither overtaken nor lost when the next comes in the same read", async () => {
  const { join } = await broker();
  const [reader, writer] = [await join("reader"), await join("writer")];
  const heard = await listen(reader);
  const topics = ["presence", "route", "presence", "presence", "report"].map((kind) => from("writer", kind));
  writer.stream.cork();
  for (const topic of topics) writer.publish(topic, "x", { retain: topic.endsWith("presence") });
  writer.stream.uncork();
  await vi.waitUntil(() => heard.includes(from("writer", "report")), PATIENTLY);
  expect(heard).toEqual(topics);
});
