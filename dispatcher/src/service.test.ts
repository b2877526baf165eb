import { expect, test } from "vitest";
import { connectOperator } from "./doors/cli/operator.ts";
import { startService } from "./service.ts";
import { anOrder, startFleet, townFolder } from "./testing/test-fleet.ts";

const portOf = (url: string) => Number(new URL(url).port);

test("orders outlive a restart, and an operator carries on after it", async () => {
  const { operator, options, stop, url } = await startFleet();
  await operator.run("order.add", { orders: [anOrder("a")] });
  await stop();
  await expect(operator.run("order.list", {})).rejects.toThrow("Start `haulbid dispatcher`");
  await startFleet({ ...options, port: portOf(url) });
  await expect
    .poll(() => operator.run("order.show", { id: "a" }), { timeout: 20_000 })
    .toMatchObject({ state: "open" });
});

test("two dispatchers cannot share a data folder", async () => {
  const { options } = await startFleet();
  await expect(startService(options)).rejects.toThrow("another process is using it");
});

test("a start that fails on a busy port leaves the ledger free", async () => {
  const { options, url } = await startFleet();
  const folder = townFolder();
  await expect(startService({ ...options, ...folder, port: portOf(url) })).rejects.toThrow("in use");
  await startFleet(folder);
});

test("an operator is told what is wrong when nothing listens, or when the secret is not taken", async () => {
  const { login, stop } = await startFleet();
  await expect(connectOperator({ ...login, secret: "mistyped" })).rejects.toThrow("the secret is missing, revoked");
  await stop();
  await expect(connectOperator(login)).rejects.toThrow("nothing listens there. Start `haulbid dispatcher`");
});
