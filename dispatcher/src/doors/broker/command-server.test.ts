import type { Login } from "@haulbid/shared/runtime/login";
import { expect, onTestFinished, test } from "vitest";
import { anOrder, plainClient, startFleet } from "../../testing/test-fleet.ts";
import { connectOperator } from "../cli/operator.ts";

async function ask(login: Login, payload: string) {
  const client = await plainClient(login, "operator");
  await client.subscribeAsync("haulbid/v1/main/dispatcher/to-operator/admin/reply");
  const reply = new Promise<Buffer>((resolve) => client.once("message", (_topic, message) => resolve(message)));
  client.publish("haulbid/v1/main/operator/admin/request", payload);
  return JSON.parse(String(await reply));
}

test("any MQTT client can add an order", async () => {
  const { login } = await startFleet();
  const reply = await ask(login, JSON.stringify({ id: "r1", command: "order.add", args: { orders: [anOrder("a")] } }));
  expect(reply).toEqual({ id: "r1", ok: true, result: { orders: [{ id: "a", added: true }] } });
});

test.each([
  ["{", "not valid JSON"],
  ['{"id":"1"}', "command: is missing"],
  ['{"id":1,"command":"order.list"}', "id: expected string"],
  ['{"id":"1","command":"constructor"}', 'command: there is no "constructor"'],
  ['{"id":"1","command":"order.list","args":[]}', "args: must be an object"],
  ['{"id":"1","command":"order.list","args":{"limit":0}}', "limit: must be at least 1"],
  ['{"id":"1","command":"order.show"}', "id: is missing"],
])("the request %s gets an error that names its fault, and disturbs nothing", async (payload, fault) => {
  const { login, operator } = await startFleet();
  expect(await ask(login, payload)).toMatchObject({ ok: false, error: expect.stringContaining(fault) });
  expect((await operator.run("order.list", {})).orders).toEqual([]);
});

test("the reply to a malformed request carries its id, if that can be read", async () => {
  const { login } = await startFleet();
  expect(await ask(login, '{"id":"r7","command":5}')).toMatchObject({ id: "r7", ok: false });
  expect(await ask(login, "null")).toEqual({
    ok: false,
    error: expect.stringContaining("malformed"),
    why: expect.objectContaining({ code: "request.malformed" }),
  });
});

test("two connections of one operator each get the answer to their own request", async () => {
  const { login, operator } = await startFleet();
  const other = await connectOperator(login);
  onTestFinished(() => other.close());
  const answers = await Promise.all([operator.run("order.list", {}), other.run("truck.list", {})]);
  expect(answers).toEqual([{ orders: [] }, { trucks: [] }]);
});

test("an answer too large for the broker becomes an error, and the dispatcher stays connected", async () => {
  const { operator } = await startFleet();
  const needs = Array.from({ length: 64 }, (_, index) => `${index}`.padEnd(100, "x"));
  for (const batch of ["a", "b"]) {
    const orders = Array.from({ length: 350 }, (_, index) => anOrder(`${batch}${index}`, { needs }));
    await operator.run("order.add", { orders });
  }
  await expect(operator.run("order.list", { limit: 1000 })).rejects.toThrow("Ask for less");
  expect((await operator.run("order.list", { limit: 10 })).orders).toHaveLength(10);
});
