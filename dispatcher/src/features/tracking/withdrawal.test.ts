import { createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { requireOrder } from "../../core/ledger/order-entries.ts";
import { startSite } from "../../doors/http/testing/site.ts";
import { openBooks } from "../../testing/books.ts";
import { anOrder } from "../../testing/test-fleet.ts";
import { siteKey } from "../links/site-key.ts";
import { pruneOrders } from "../pruning/pruning.ts";
import { trackedOrder, trackingToken, withdrawToken } from "./tracking-token.ts";

test("a withdrawn link stays dead, the next one works, and other orders keep theirs", async () => {
  const { run, ask } = await startSite();
  await run("order.add", { orders: [anOrder("a"), anOrder("b")] });
  const linkOf = async (id: string) => new URL((await run("order.link", { id })).url).pathname;
  const links = [await linkOf("b"), await linkOf("a")];
  for (let times = 0; times < 2; times++) {
    await run("order.unlink", { id: "a" });
    links.push(await linkOf("a"));
  }
  const answers = await Promise.all(links.map((path) => ask("GET", `${path}/state`)));
  expect(answers.map(({ status }) => status)).toEqual([200, 404, 404, 200]);
  await expect(run("order.unlink", { id: "c" })).rejects.toThrow("404");
});

test("a link as the first release sealed it works until it is withdrawn, and a pruned order leaves nothing", () => {
  const { ledger, add, deliver, column } = openBooks();
  add("a");
  const seal = createHmac("sha256", siteKey(ledger)).update("track 0 a").digest().subarray(0, 16);
  const released = Buffer.concat([seal, Buffer.from("a")]).toString("base64url");
  expect(trackingToken(ledger, requireOrder(ledger, "a"))).toBe(released);
  withdrawToken(ledger, "a");
  expect(trackedOrder(ledger, released)).toBeUndefined();
  deliver("a");
  Array.from(pruneOrders(ledger, 1));
  expect(column("SELECT salt FROM tracking_salts")).toEqual([]);
});
