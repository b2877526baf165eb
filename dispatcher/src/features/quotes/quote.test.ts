import type { Message } from "@haulbid/shared/protocol/messages";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { expect, onTestFinished, test, vi } from "vitest";
import { PATIENTLY, startSite } from "../../doors/http/testing/site.ts";
import { anOrder, enrol, quietLog } from "../../testing/test-fleet.ts";
import { MAX_QUOTES_AT_ONCE } from "./quote.ts";

type Site = Awaited<ReturnType<typeof startSite>>;

/** A truck that answers only when the test says so. */
async function addTruck({ operator, run }: Site, id: string) {
  const bus = new MqttBus({ ...(await enrol(operator, id)), role: "truck", log: quietLog });
  onTestFinished(() => bus.close());
  const truck = { id, capacity: {}, costPerKm: 1, skills: [] };
  bus.on("call", () => {});
  bus.onConnect(() => bus.send("presence", { online: true, truck, mapVersion: "any" }));
  bus.connect();
  await vi.waitUntil(async () => (await run("truck.show", { id })).state === "online", PATIENTLY);
  return {
    nextCall: () => new Promise<Message<"call">>((resolve) => bus.on("call", resolve)),
    refuse: ({ call, lots }: Message<"call">) =>
      bus.send("bid", { call, routeVersion: 0, bids: [{ order: lots[0].order.id, steps: [], refusal: "it is full" }] }),
  };
}

test("with no truck online a quote says so, and stores nothing", async () => {
  const { run } = await startSite();
  const quote = await run("order.quote", { order: anOrder("q") });
  expect(quote).toEqual({
    pieces: 1,
    reason: "no truck is online",
    why: { code: "held.no-trucks" },
    winners: [],
    bids: [],
    bidCount: 0,
    refusalCount: 0,
  });
  expect(await run("order.list", {})).toEqual({ orders: [] });
  expect(await run("event.list", {})).toEqual({ events: [] });
});

test("a quote neither waits for an auction nor costs a silent truck its say in one", async () => {
  const site = await startSite();
  const [quick, slow] = [await addTruck(site, "quick"), await addTruck(site, "slow")];
  const { run } = site;
  const callAfter = async <Result>(request: Promise<Result>) => ({ request, call: await quick.nextCall() });
  const first = await callAfter(run("order.quote", { order: anOrder("q") }));
  quick.refuse(first.call);
  expect((await first.request).reason).toContain("slow: it did not answer in time");

  // From here no deadline passes.
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const auction = await callAfter(run("order.add", { orders: [anOrder("a")] }));
  quick.refuse(auction.call);
  const second = await callAfter(run("order.quote", { order: anOrder("q") }));
  for (const truck of [quick, slow]) truck.refuse(second.call);
  expect(await second.request).toMatchObject({ refusalCount: 2 });
  expect((await run("order.show", { id: "a" })).reason).toBeUndefined();
  vi.useRealTimers();
  slow.refuse(auction.call);
  await vi.waitFor(async () => expect((await run("order.show", { id: "a" })).reason).toContain("full"), PATIENTLY);
});

test("only a few quotes run at once", async () => {
  const site = await startSite();
  await addTruck(site, "silent");
  const ask = () => site.post("/api/v1/order.quote", { order: anOrder("q") });
  const answers = await Promise.all(Array.from({ length: MAX_QUOTES_AT_ONCE + 1 }, ask));
  expect(answers.filter(({ status }) => status !== 200)).toMatchObject([{ status: 429 }]);
});
