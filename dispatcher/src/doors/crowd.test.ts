import { once } from "node:events";
import { Agent, request } from "node:https";
import { connect, type Socket } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { anOrder, enrol, plainClient, startFleet } from "../testing/test-fleet.ts";
import { MAX_STRANGERS } from "./broker/limits.ts";
import { MAX_CONNECTIONS } from "./http/limits.ts";
import { open, PATIENTLY, readEvents, startSite } from "./http/testing/site.ts";

const FLOOD = 2200;

/** Connections that say nothing. Returns how many of them are still open. */
async function idle(url: string, count: number, localAddress = "127.0.0.1"): Promise<() => number> {
  const sockets: Socket[] = [];
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
  });
  while (sockets.length < count) {
    const batch = Array.from({ length: Math.min(100, count - sockets.length) }, () =>
      connect({ host: "127.0.0.1", port: Number(new URL(url).port), localAddress }).on("error", () => {}),
    );
    sockets.push(...batch);
    await Promise.all(batch.map((socket) => once(socket.resume(), "connect")));
  }
  return () => sockets.filter(({ destroyed }) => !destroyed).length;
}

test("idle connections shut out neither the health check, nor an operator, nor another address", async () => {
  const { siteUrl, token, ask, run } = await startSite();
  const stream = readEvents(await open(`${siteUrl}/api/v1/events`, "GET", token));
  const [neighbour, flood] = [await idle(siteUrl, 1, "127.0.0.2"), await idle(siteUrl, FLOOD)];
  expect((await ask("GET", "/healthz")).status).toBe(200);
  await run("order.add", { orders: [anOrder("a")] });
  await expect.poll(() => stream.events.length, PATIENTLY).toBeGreaterThan(0);
  await expect.poll(flood, PATIENTLY).toBeLessThan(MAX_CONNECTIONS.strangers);
  expect([neighbour(), stream.ended]).toEqual([1, false]);
});

test("idle connections to the broker are bounded, and trucks stay and come", async () => {
  const { url, operator } = await startFleet();
  const truck = await plainClient(await enrol(operator, "t1"), "truck");
  const flood = await idle(url, FLOOD);
  await plainClient(await enrol(operator, "t2"), "truck");
  await expect.poll(flood).toBeLessThanOrEqual(MAX_STRANGERS);
  expect(truck.connected).toBe(true);
});

test("over TLS too, those who have signed in are not pushed out", async () => {
  const { url, siteUrl, login, operator } = await startFleet({ tls: true });
  const agent = new Agent({ keepAlive: true, ca: login.certificate });
  onTestFinished(() => agent.destroy());
  const isOnOldConnection = async () => {
    const sent = request(`${siteUrl}/desk/map`, { agent, headers: { authorization: `Bearer ${login.secret}` } }).end();
    const [response] = await once(sent, "response");
    await once(response.resume(), "end");
    return response.statusCode === 200 && sent.reusedSocket;
  };
  await isOnOldConnection();
  const truck = await plainClient(await enrol(operator, "t1"), "truck");
  const floods = [await idle(siteUrl, MAX_CONNECTIONS.strangers + 100), await idle(url, FLOOD)];
  await expect.poll(floods[0]).toBeLessThanOrEqual(MAX_CONNECTIONS.strangers);
  await expect.poll(floods[1]).toBeLessThanOrEqual(MAX_STRANGERS);
  expect([await isOnOldConnection(), truck.connected]).toEqual([true, true]);
});
