import { expect, test } from "vitest";
import { startSite } from "../../doors/http/testing/site.ts";
import { anOrder } from "../../testing/test-fleet.ts";

async function siteWith(...ids: string[]) {
  const site = await startSite();
  await site.run("order.add", { orders: ids.map((id) => anOrder(id, { pieces: 3, revenue: 777 })) });
  const tokenOf = async (id: string) => (await site.run("order.link", { id })).url.split("/track/")[1];
  return { ...site, tokenOf, track: (token: string) => site.ask("GET", `/track/${token}/state`) };
}

test.each(["A/17 #?", "車".repeat(100)])("a link shows its order with no login, and nothing more: %s", async (id) => {
  const { tokenOf, track } = await siteWith(id, "other");
  expect((await track(await tokenOf(id))).json).toEqual({
    id,
    state: "open",
    stage: "open",
    now: expect.any(Number),
    pieces: 3,
    collectedPieces: 0,
    deliveredPieces: 0,
    from: "depot",
    to: "market",
    parts: [{ pieces: 3, state: "waiting" }],
  });
});

test("one order's link does not lead to another order, nor to the same id in another fleet", async () => {
  const [here, there] = [await siteWith("a", "b"), await siteWith("a")];
  const token = await here.tokenOf("a");
  const renamed = (id: string) =>
    Buffer.concat([Buffer.from(token, "base64url").subarray(0, -1), Buffer.from(id)]).toString("base64url");
  expect((await here.track(renamed("a"))).status).toBe(200);
  const wrong = [renamed("b"), renamed("none"), await there.tokenOf("a"), token.slice(1), "a", `${token}=`];
  const answers = await Promise.all(wrong.map(here.track));
  expect(new Set(answers.map(({ status, text }) => `${status} ${text}`))).toEqual(
    new Set([expect.stringMatching(/^404/)]),
  );
});

test("a link outlives a restart", async () => {
  const first = await siteWith("a");
  const token = await first.tokenOf("a");
  await first.run("order.cancel", { id: "a" });
  await first.stop();
  const { ask } = await startSite({ data: first.options.data });
  expect((await ask("GET", `/track/${token}/state`)).json).toMatchObject({
    id: "a",
    state: "cancelled",
    parts: [{ state: "undelivered" }],
  });
});
