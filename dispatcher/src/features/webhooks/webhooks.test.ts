import { createHmac } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { createServer, type IncomingHttpHeaders, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { keptLog, PATIENTLY, startSite } from "../../doors/http/testing/site.ts";
import { anOrder } from "../../testing/test-fleet.ts";
import { postEvent } from "./post.ts";

type Reply = (response: ServerResponse, order: string) => unknown;

async function startReceiver(reply: Reply = (response) => response.end()) {
  const got: { headers: IncomingHttpHeaders; body: string; order: string }[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request);
    const { order } = JSON.parse(body).data;
    got.push({ headers: request.headers, body, order });
    reply(response, order);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hook?token=private`;
  const receives = (...orders: string[]) =>
    vi.waitFor(() => expect(got.map(({ order }) => order)).toEqual(orders), PATIENTLY);
  return { url, got, receives };
}

async function startSender(...changes: Parameters<typeof startSite>) {
  const site = await startSite(...changes);
  return {
    ...site,
    hook: (url: string, after?: number) => site.run("webhook.add", { url, kinds: ["added"], after }),
    add: (...ids: string[]) => site.run("order.add", { orders: ids.map((id) => anOrder(id)) }),
    shows: (facts: object) =>
      vi.waitFor(async () => expect((await site.run("webhook.list", {})).webhooks[0]).toMatchObject(facts), PATIENTLY),
  };
}

test("a webhook gets the events of its kinds from now on, signed with its secret", async () => {
  const [{ hook, add, run, shows }, { url, got, receives }] = [await startSender(), await startReceiver()];
  await add("before");
  const { secret } = await hook(url);
  await add("заказ");
  await run("order.cancel", { id: "заказ" });
  await add("b");
  await receives("заказ", "b");
  const [{ headers, body }] = got;
  const hmac = createHmac("sha256", Buffer.from(secret.replace(/^whsec_/, ""), "base64"));
  hmac.update(`${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`);
  expect(headers["webhook-signature"]).toBe(`v1,${hmac.digest("base64")}`);
  expect(Math.abs(Number(headers["webhook-timestamp"]) - Date.now() / 1000)).toBeLessThan(60);
  expect(JSON.parse(body)).toMatchObject({ type: "order.added", data: { kind: "added", order: "заказ", by: "admin" } });
  await shows({ behind: 0, failures: 0 });
  expect(JSON.stringify(await run("webhook.list", {}))).not.toContain(secret);
});

test("a failed event is sent again under its id before any later one, even across a restart", async () => {
  let isDown = true;
  const receiver = await startReceiver((response, order) =>
    response.writeHead(isDown && order === "b" ? 500 : 204).end(),
  );
  const { log, lines } = keptLog();
  const first = await startSender({ log });
  await first.hook(receiver.url);
  await first.add("a", "b", "c");
  await first.shows({ failures: 2, lastError: "it answered 500", failingSince: expect.any(Number) });
  await first.stop();
  isDown = false;
  const second = await startSender({ data: first.options.data });
  await receiver.receives("a", "b", "b", "b", "c");
  expect(new Set(receiver.got.map(({ headers }) => headers["webhook-id"])).size).toBe(3);
  await second.shows({ failures: 0, behind: 0 });
  expect(lines.join()).toContain("a webhook failed");
  expect(lines.join()).not.toContain("private");
});

test("a redirect is a failure, and is not followed", async () => {
  const elsewhere = await startReceiver();
  const receiver = await startReceiver((response) => response.writeHead(307, { location: elsewhere.url }).end());
  const { hook, add, shows } = await startSender();
  await hook(receiver.url);
  await add("a");
  await shows({ lastError: "it answered 307, and redirects are not followed" });
  expect(elsewhere.got).toEqual([]);
});

test("a receiver that hangs holds up neither another webhook nor the dispatcher's stop", async () => {
  const [hanging, sound] = [await startReceiver(() => {}), await startReceiver()];
  const { hook, add, stop } = await startSender();
  await add("a", "b");
  await hook(hanging.url, 0);
  await hook(sound.url, 0);
  await sound.receives("a", "b");
  await hanging.receives("a");
  await stop();
});

test("an attempt ends after ten seconds", async () => {
  const receiver = new EventEmitter();
  const { url } = await startReceiver(() => receiver.emit("request"));
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const event = { seq: 1, order: "a", time: 0, kind: "added" } as const;
  const problem = postEvent({ url, secret: "whsec_AA==" }, "w-1", event, new AbortController().signal);
  await once(receiver, "request");
  vi.advanceTimersByTime(10_000);
  expect(await problem).toBe("it did not answer within 10 s");
});

test("a removed webhook gets nothing more", async () => {
  const held: ServerResponse[] = [];
  const [removed, witness] = [await startReceiver((response) => held.push(response)), await startReceiver()];
  const { hook, add, run } = await startSender();
  const { id } = await hook(removed.url);
  await add("a", "b");
  await removed.receives("a");
  await run("webhook.remove", { id });
  held[0].end();
  await hook(witness.url, 0);
  await witness.receives("a", "b");
  await removed.receives("a");
  await expect(run("webhook.remove", { id })).rejects.toThrow("404 There is no webhook");
});

test("an address is added once, and must be a web address with no password", async () => {
  const [{ hook, post, run }, { url }] = [await startSender(), await startReceiver()];
  expect({ ...(await hook(url)), added: false }).toEqual(await hook(url));
  await expect(run("webhook.add", { url })).rejects.toThrow(/409 .* other kinds/);
  for (const wrong of ["hook", url.replace("http", "ftp"), url.replace("//", "//user:word@")]) {
    await expect(hook(wrong), wrong).rejects.toThrow("400 url: must");
  }
  expect((await post("/api/v1/webhook.add", { url, kinds: ["deliverd"] })).json.error).toContain('"delivered"');
});
