import type { Tracking } from "@haulbid/dispatcher/features/tracking/tracking";
import { expect, test } from "vitest";
import type { LiveFleet } from "../demo/live-fleet.ts";
import { orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { startMosquitto } from "./testing/mosquitto.ts";
import { eventually, runBuilt } from "./testing/programs.ts";

async function haulbid(fleet: LiveFleet, line: string) {
  const running = runBuilt("haulbid", ...line.split(" "), "--login", fleet.loginPath);
  return { code: await running.exitCode, out: running.output() };
}

test("an order is awarded as it was quoted, and its customer follows it to the door", async () => {
  const fleet = await startFleet({ trading: false });
  await fleet.addTruck({ id: "truck-a", capacity: { pallets: 4 }, start: "km0" });
  await fleet.addTruck({ id: "truck-b", capacity: { pallets: 4 }, start: "km0" });
  await fleet.ready();
  const order = { ...pallets("A17", 6, "km0", "km30"), revenue: 777 };
  const { out } = await haulbid(fleet, "order quote --from km0 --to km30 --load pallets=6 --pieces 6 --revenue 100");
  expect(out).toMatch(/^It would cost 60\.00 and leave 40\.00: truck-a takes \d pieces for 30\.00, truck-b takes/);
  const quote = await fleet.operator.run("order.quote", { order });
  expect(await fleet.operator.run("event.list", {})).toEqual({ events: [] });

  await fleet.operator.run("order.add", { orders: [order] });
  const { url } = await fleet.operator.run("order.link", { id: "A17" });
  const track = async (): Promise<Tracking> => (await fetch(`${url}/state`)).json() as Promise<Tracking>;
  const underway = await eventually(async () => {
    const tracking = await track();
    expect(tracking).toMatchObject({ collectedPieces: 6, expectedAt: expect.any(Number) });
    return tracking;
  });
  expect(JSON.stringify(underway)).not.toMatch(/truck|revenue|price/);
  await orderReaches(fleet, "A17", "delivered");
  expect(await track()).toMatchObject({ state: "delivered", deliveredPieces: 6, deliveredAt: expect.any(Number) });
  const { events } = await fleet.operator.run("order.show", { id: "A17" });
  const award = events.find((event) => event.kind === "awarded");
  expect(quote.winners).toMatchObject(award?.winners.toSorted((a, b) => a.truck.localeCompare(b.truck)) ?? []);
  expect(quote.deliveryAt).toBeGreaterThan(quote.pickupAt ?? Infinity);

  expect(await haulbid(fleet, "order link A17")).toEqual({ code: 0, out: `${url}\n` });
  for (const page of [url, fleet.siteUrl]) expect(await (await fetch(page)).text()).toMatch(/^<!doctype html>/i);
  expect((await fetch(`${fleet.siteUrl}/..%2fhaulbid.js`)).ok).toBe(false);
  const headers = { authorization: `Bearer ${fleet.login.secret}` };
  const metrics = (await (await fetch(`${fleet.siteUrl}/metrics`, { headers })).text()).split("\n");
  expect(metrics).toEqual(expect.arrayContaining(["haulbid_auction_seconds_count 1", "haulbid_trucks_online 2"]));
});

test("the console adds a webhook, shows why it fails, and removes it", async () => {
  const fleet = await startFleet();
  const { id } = JSON.parse((await haulbid(fleet, `webhook add ${fleet.siteUrl}/nowhere --kind added --json`)).out);
  await fleet.operator.run("order.add", { orders: [pallets("a", 1, "km0", "km10")] });
  await eventually(async () =>
    expect((await haulbid(fleet, "webhook list")).out).toMatch(/added +\d +it answered 404/),
  );
  expect(await haulbid(fleet, `webhook remove ${id}`)).toEqual({ code: 0, out: `Removed webhook ${id}.\n` });
  expect(await haulbid(fleet, "webhook add nowhere")).toEqual({ code: 2, out: expect.stringContaining("<url>") });
});

test("the health route fails while the broker is away", async () => {
  const broker = await startMosquitto();
  const { siteUrl } = await startFleet({ broker });
  const health = async () => {
    const response = await fetch(`${siteUrl}/healthz`);
    return [response.status, await response.json()];
  };
  expect(await health()).toEqual([200, { ok: true, ledger: true, broker: true }]);
  await broker.kill();
  await eventually(async () => expect(await health()).toEqual([503, { ok: false, ledger: true, broker: false }]));
});
