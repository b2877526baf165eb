import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { cancelOrder } from "../../core/ledger/cancel-entries.ts";
import { bearer, startSite } from "../../doors/http/testing/site.ts";
import { openBooks } from "../../testing/books.ts";
import { anOrder, enrol, plainClient, townFolder } from "../../testing/test-fleet.ts";
import { backUp } from "../backup/backup.ts";
import { restore } from "../backup/restore.ts";
import { LEDGER_FORMAT } from "../format.ts";
import { pruneAudit } from "../pruning/pruning.ts";
import { loggedArguments, MAX_ARGUMENT_BYTES } from "./arguments.ts";
import { AuditTable } from "./audit-table.ts";
import { Recording } from "./recording.ts";

const SHEET = btoa("id,from,to,kg\ni1,depot,market,5\ni2,depot,market,5\n");

test("an operator's events name it, and those of the market do not", async () => {
  const { run, operator } = await startSite();
  const ann = bearer((await run("operator.add", { id: "ann", role: "dispatcher" })).secret);
  await run("order.add", { orders: [anOrder("a")] }, ann);
  await expect.poll(async () => (await run("order.show", { id: "a" })).events.length).toBe(2);
  await operator.run("order.cancel", { id: "a" });
  const expected = ["added ann", "held undefined", "cancelled admin"];
  const told = (events: { kind: string; by?: string }[]) => events.map(({ kind, by }) => `${kind} ${by}`);
  expect(told((await run("order.show", { id: "a" })).events)).toEqual(expected);
  expect(told((await run("event.list", {})).events).reverse()).toEqual(expected);
  const { upload } = await run("file.upload", { data: SHEET }, ann);
  await run("order.import", { upload }, ann);
  expect((await run("order.show", { id: "i2" })).events[0]).toMatchObject({ kind: "added", by: "ann" });
});

test("what changes nothing is not logged: a repeat, a refusal, a check and a faulty file", async () => {
  const { run } = await startSite();
  for (let times = 0; times < 2; times++) await run("order.add", { orders: [anOrder("a")] });
  await expect(run("order.cancel", { id: "none" })).rejects.toThrow("404");
  await run("order.import", { file: SHEET, check: true });
  expect((await run("order.import", { file: btoa("id,from,to,kg\nx,moon,market,5\n") })).imported).toBe(false);
  await run("operator.edit", { id: "admin", role: "administrator" });
  expect((await run("audit.list", {})).entries).toMatchObject([
    { operator: "admin", command: "order.add", subject: "a", args: { orders: [anOrder("a")] }, abridged: false },
  ]);
});

test("the log is filtered, paged and exported, with no secret, file or formula", async () => {
  const { run } = await startSite();
  const { secret } = await run("operator.add", { id: "=ann", role: "dispatcher" });
  await run("order.import", { file: SHEET, name: "day.csv" }, bearer(secret));
  await run("order.cancel", { id: "i1" });
  const hook = await run("webhook.add", { url: "http://127.0.0.1:1/private?token=private", kinds: ["left"] });
  const commands = async (filter: object) => (await run("audit.list", filter)).entries.map(({ command }) => command);
  expect(await commands({ subject: "i1" })).toEqual(["order.cancel", "order.import"]);
  expect(await commands({ operator: "=ann" })).toEqual(["order.import"]);
  expect(await commands({ command: "order" })).toEqual(["order.cancel", "order.import"]);
  expect(await commands({ command: "ord" })).toEqual([]);
  expect(await commands({ from: Date.now() / 1000 + 60 })).toEqual([]);
  const { nextCursor } = await run("audit.list", { limit: 3 });
  expect(await commands({ cursor: nextCursor })).toEqual(["operator.add"]);
  const { text } = await run("audit.export", {});
  expect(text.split("\r\n")[2]).toMatch(
    /^[\d :-]+,'=ann,order\.import,day\.csv,"i1, i2",2,"\{""name"":""day.csv""\}",no$/,
  );
  for (const hidden of [secret, hook.secret, "private", SHEET]) expect(text).not.toContain(hidden);
});

test("arguments of any size are cut to a bounded one", () => {
  const orders = Array.from({ length: 5000 }, (_, index) => anOrder(`o${index}`, { note: "я".repeat(900) }));
  const { args, abridged } = loggedArguments({ orders, cab: { code: "1234" } });
  expect(Buffer.byteLength(JSON.stringify(args))).toBeLessThanOrEqual(MAX_ARGUMENT_BYTES);
  expect([abridged, args.cab, (args.orders as object[])[0]]).toMatchObject([true, {}, { id: "o0" }]);
  expect(JSON.stringify(args)).not.toContain("1234");
});

test("a change whose entry cannot be stored is not made", async () => {
  const { run, operator, options } = await startSite();
  const truck = await enrol(operator, "t1");
  const client = await plainClient(truck, "truck");
  const ledger = new Sqlite(join(options.data, "ledger.db"));
  onTestFinished(() => void ledger.close());
  ledger.exec("CREATE TRIGGER failing BEFORE INSERT ON audit BEGIN SELECT RAISE(ABORT, 'no room'); END");
  await expect(run("order.add", { orders: [anOrder("a")] })).rejects.toThrow("no room");
  await expect(run("order.import", { file: SHEET })).rejects.toThrow("no room");
  await expect(run("truck.revoke", { id: "t1" })).rejects.toThrow("no room");
  expect((await run("order.list", {})).orders).toEqual([]);
  await client.subscribeAsync("still/connected");
  await plainClient(truck, "truck");
});

test("a command that waits has one entry for all its transactions, and none for what others did meanwhile", async () => {
  const { ledger, add, column } = openBooks();
  const [waiting, idle] = ["waiting", "idle"].map((command) => new Recording(ledger, { command, args: {} }));
  await idle.run(async () => add(await Promise.resolve("a")) && add("b"));
  await waiting.run(async () => {
    for (const id of ["a", "b"]) cancelOrder(waiting.ledger, await Promise.resolve(id));
  });
  expect([column("SELECT command FROM audit"), column("SELECT order_id FROM audit_orders")]).toEqual([
    ["waiting"],
    ["a", "b"],
  ]);
});

test("old entries are pruned, with their orders", () => {
  const { ledger, column } = openBooks();
  const table = new AuditTable(ledger.sql);
  for (let time = 0; time <= 600; time++) table.addOrder(table.add({ time, command: "c", args: {} }), `o${time}`);
  expect([...pruneAudit(ledger, 600)].length).toBeGreaterThan(1);
  expect([column("SELECT time FROM audit"), column("SELECT order_id FROM audit_orders")]).toEqual([[600], ["o600"]]);
});

test("a backup holds the log and the roles, and the log tells of the restore", async () => {
  const [first, { data }] = [await startSite(), townFolder()];
  await first.run("operator.add", { id: "ann", role: "read-only" });
  restore(LEDGER_FORMAT, backUp(LEDGER_FORMAT, first.options.data, join(data, "backup")).path, data);
  const { run } = await startSite({ data });
  expect((await run("audit.list", {})).entries).toMatchObject([{ command: "restore" }, { subject: "ann" }]);
  expect((await run("operator.list", {})).operators[1]).toMatchObject({ id: "ann", role: "read-only" });
});
