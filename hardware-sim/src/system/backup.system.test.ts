import { once } from "node:events";
import { rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { confine } from "./testing/confine.ts";
import { jobsDone, orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { eventually, scratchFolder } from "./testing/programs.ts";
import { dataOf, haulbid, inLedger, ledgerOf } from "./testing/stores.ts";

/** What a receiver is left with that drops repeats by their id. */
async function startReceiver() {
  const byId = new Map<unknown, string>();
  const server = createServer(async (request, response) => {
    const { data } = (await json(request)) as { data: { kind: string; order: string } };
    byId.set(request.headers["webhook-id"], `${data.kind} ${data.order}`);
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, news: () => [...byId.values()] };
}

test("a fleet that has moved on since the backup is restored, and nothing is carried or told twice", async () => {
  const fleet = await startFleet({ trading: false });
  const [data, backup] = [dataOf(fleet), join(scratchFolder(), "monday.backup")];
  const add = (id: string, from: string, to: string) =>
    eventually(() => fleet.operator.run("order.add", { orders: [pallets(id, 2, from, to)] }));
  await fleet.addTruck({ id: "t1", capacity: { pallets: 2 }, start: "km0" });
  const open = confine(fleet, "t1", "km0");
  await fleet.ready();
  const { url, news } = await startReceiver();
  await fleet.operator.run("webhook.add", { url, kinds: ["collected", "delivered"] });
  await add("delivered-since", "km0", "km10");
  await orderReaches(fleet, "delivered-since", "underway");
  await add("loaded-since", "km10", "km20");
  await orderReaches(fleet, "loaded-since", "awarded");
  expect(await haulbid("backup", "--data", data, backup)).toMatchObject({ code: 0 });

  open.add("km10");
  await orderReaches(fleet, "loaded-since", "underway");
  await add("added-since", "km20", "km20");
  await eventually(async () => expect(await fleet.views()).toMatchObject([{ stopCount: 3 }]));
  await eventually(() => expect(news()).toHaveLength(3));
  const partsBefore = inLedger(fleet, "SELECT id FROM parts");
  const [lastEvent] = inLedger(fleet, "SELECT max(seq) FROM order_events");

  await fleet.dispatcher.stop("SIGKILL");
  for (const lost of [ledgerOf(fleet), fleet.loginPath]) rmSync(lost);
  expect(await haulbid("restore", "--data", data, backup)).toMatchObject({ code: 0 });
  await fleet.restartDispatcher();
  await orderReaches(fleet, "delivered-since", "delivered");
  await orderReaches(fleet, "loaded-since", "underway");
  expect(inLedger(fleet, "SELECT text FROM alerts ORDER BY seq")).toEqual([
    expect.stringMatching(/Do not add these orders again: added-since\.$/),
    expect.stringMatching(/unloaded these since the backup.*: delivered-since\.$/),
  ]);

  await add("added-after", "km20", "km20");
  open.add("km20");
  await orderReaches(fleet, "loaded-since", "delivered");
  await orderReaches(fleet, "added-after", "delivered");
  await eventually(async () => expect(await fleet.views()).toMatchObject([{ stopCount: 0 }]));
  expect(jobsDone(fleet, "t1").toSorted()).toEqual([
    "delivery 2 of added-after at km20",
    "delivery 2 of added-since at km20",
    "delivery 2 of delivered-since at km10",
    "delivery 2 of loaded-since at km20",
    "pickup 2 of added-after at km20",
    "pickup 2 of added-since at km20",
    "pickup 2 of delivered-since at km0",
    "pickup 2 of loaded-since at km10",
  ]);
  const told = ["collected", "delivered"].flatMap((kind) =>
    ["added-after", "delivered-since", "loaded-since"].map((order) => `${kind} ${order}`),
  );
  await eventually(() => expect(news().toSorted()).toEqual(told));
  expect(partsBefore).not.toContain(inLedger(fleet, "SELECT id FROM parts WHERE order_id = 'added-after'")[0]);
  const [firstEvent] = inLedger(fleet, "SELECT min(seq) FROM order_events WHERE kind = 'delivered'");
  expect(firstEvent).toBeGreaterThan(lastEvent as number);
});
