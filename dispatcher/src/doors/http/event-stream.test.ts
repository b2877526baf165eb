import { expect, test, vi } from "vitest";
import { anOrder } from "../../testing/test-fleet.ts";
import { MAX_EVENT_STREAMS } from "./limits.ts";
import { open, PATIENTLY, readEvents, startSite } from "./testing/site.ts";

const added = ({ events }: ReturnType<typeof readEvents>) =>
  events.filter(({ kind }) => kind === "added").map(({ order }) => order);

test("a stream begins now, and resumes after the last id with nothing lost or repeated", async () => {
  const { run, siteUrl, token } = await startSite();
  const url = `${siteUrl}/api/v1/events`;
  await run("order.add", { orders: [anOrder("before")] });
  const response = await open(url, "GET", token);
  expect(response.headers).toMatchObject({
    "content-type": expect.stringContaining("text/event-stream"),
    "cache-control": "no-store",
  });
  const first = readEvents(response);
  await run("order.add", { orders: [anOrder("live")] });
  await vi.waitFor(() => expect(added(first)).toEqual(["live"]), PATIENTLY);
  response.destroy();
  await run("order.add", { orders: [anOrder("missed")] });
  const second = readEvents(
    await open(`${url}?after=0`, "GET", { ...token, "last-event-id": String(first.ids.at(-1)) }),
  );
  await vi.waitFor(() => expect(added(second)).toEqual(["missed"]), PATIENTLY);
  expect(second.ids.slice(1)).toEqual(second.events.map(({ seq }) => seq));
});

test("a reader that has stopped holds up no one, and gets everything when it reads again", async () => {
  const { run, siteUrl, token } = await startSite();
  const url = `${siteUrl}/api/v1/events?after=0`;
  const [stopped, quick] = [await open(url, "GET", token), readEvents(await open(url, "GET", token))];
  const ids = Array.from({ length: 1000 }, (_, index) => String(index).padStart(100, "я"));
  await run("order.add", { orders: ids.map((id) => anOrder(id)) });
  await vi.waitUntil(() => added(quick).length === ids.length, PATIENTLY);
  const slow = readEvents(stopped);
  await vi.waitFor(() => expect(added(slow)).toEqual(ids), PATIENTLY);
});

test("streams are limited in number, and a closed one frees its place", async () => {
  const { ask, siteUrl, token } = await startSite();
  const connect = () => open(`${siteUrl}/api/v1/events`, "GET", token);
  expect((await ask("GET", "/api/v1/events?after=soon", token)).status).toBe(400);
  const streams = await Promise.all(Array.from({ length: MAX_EVENT_STREAMS }, connect));
  expect((await connect()).statusCode).toBe(429);
  streams[0].destroy();
  await vi.waitFor(async () => expect((await connect()).statusCode).toBe(200), PATIENTLY);
});
