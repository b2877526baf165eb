import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { anOrder } from "../../testing/test-fleet.ts";
import { PATIENTLY, startSite } from "./testing/site.ts";

test("the health route fails while the ledger takes no write, and recovers", async () => {
  const { ask, options } = await startSite();
  const file = new Sqlite(join(options.data, "ledger.db"));
  onTestFinished(() => void file.close());
  file.exec("CREATE TRIGGER refuse BEFORE UPDATE ON site BEGIN SELECT raise(FAIL, 'disk full'); END");
  expect(await ask("GET", "/healthz")).toMatchObject({
    status: 503,
    text: '{"ok":false,"ledger":false,"broker":true}',
  });
  file.exec("DROP TRIGGER refuse");
  await vi.waitFor(async () => expect((await ask("GET", "/healthz")).status).toBe(200), {
    ...PATIENTLY,
    interval: 200,
  });
});

test("the metrics count orders by state, beside the figures of the process", async () => {
  const { ask, run, token } = await startSite();
  await run("order.add", { orders: ["a", "b", "c"].map((id) => anOrder(id)) });
  await ask("GET", "/metrics", token);
  await run("order.cancel", { id: "a" });
  const { text, headers } = await ask("GET", "/metrics", token);
  expect(headers["content-type"]).toContain("text/plain; version=0.0.4");
  expect(text.split("\n")).toEqual(
    expect.arrayContaining([
      'haulbid_orders{state="open"} 2',
      'haulbid_orders{state="cancelled"} 1',
      "haulbid_trucks_online 0",
      "haulbid_broker_connected 1",
      "haulbid_outbox_depth 0",
      "# TYPE haulbid_trades_total counter",
      expect.stringMatching(/^process_resident_memory_bytes \d+$/),
    ]),
  );
});
