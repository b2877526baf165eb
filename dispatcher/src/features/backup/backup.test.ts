import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { connectOperator } from "../../doors/cli/operator.ts";
import { openBooks } from "../../testing/books.ts";
import { anOrder, startFleet, townFolder } from "../../testing/test-fleet.ts";
import { LEDGER_FORMAT } from "../format.ts";
import { backUp } from "./backup.ts";
import { LEDGER_FILE } from "./backup-format.ts";
import { restore } from "./restore.ts";

const newFolder = () => townFolder().data;
const modeOf = (path: string) => statSync(path).mode & 0o777;

/** A stopped dispatcher's folder with one awarded order, and a backup of it. */
function backedUp() {
  const data = newFolder();
  const books = openBooks(join(data, LEDGER_FILE));
  books.add("a");
  books.award("a", "t1");
  books.close();
  return { data, books, backup: backUp(LEDGER_FORMAT, data, newFolder()).path };
}

test("a running fleet's backup brings back its orders, and its logins and certificate still hold", async () => {
  const { operator, options, login, url, stop } = await startFleet({ tls: true });
  await operator.run("order.add", { orders: [anOrder("a")] });
  const { path, files } = backUp(LEDGER_FORMAT, options.data, join(newFolder(), "b"));
  expect([modeOf(path), files]).toEqual([0o600, ["fleet.key", "fleet.crt", "operator.json"]]);
  await stop();

  const data = join(newFolder(), "new");
  expect(restore(LEDGER_FORMAT, path, data)).toMatchObject({ orders: 1, open: ["a"], setAside: [] });
  for (const name of [LEDGER_FILE, ...files]) expect(modeOf(join(data, name))).toBe(0o600);
  await startFleet({ ...options, data, port: Number(new URL(url).port) });
  const again = await connectOperator(login);
  expect(await again.run("order.show", { id: "a" }).finally(() => again.close())).toMatchObject({ state: "open" });
});

test("a restored ledger repeats no letter, id or event number", () => {
  const { books, backup } = backedUp();
  const data = newFolder();
  restore(LEDGER_FORMAT, backup, data);
  const { ledger, mail, add, column } = openBooks(join(data, LEDGER_FILE));
  expect(mail.stream).not.toBe(books.mail.stream);
  expect(mail.unacknowledged("t1", 1)).toEqual([]);
  expect(Number.parseInt(ledger.newId(), 10)).toBeGreaterThan(Date.now() / 1000 - 60);
  add("b");
  expect(column("SELECT seq FROM order_events WHERE order_id = 'b'")[0]).toBeGreaterThan(Date.now() - 60_000);
});

test("a backup replaces only a backup, and only when asked", () => {
  const { data, backup } = backedUp();
  expect(() => backUp(LEDGER_FORMAT, data, backup)).toThrow("exists. Name another file, or add --replace");
  expect(backUp(LEDGER_FORMAT, data, backup, { replace: true }).orders).toBe(1);
  for (const name of [LEDGER_FILE, "town.json"]) {
    expect(() => backUp(LEDGER_FORMAT, data, join(data, name), { replace: true })).toThrow("is not a backup");
  }
  expect(readdirSync(join(backup, "..")).filter((name) => name.includes("partial"))).toEqual([]);
  expect(() => backUp(LEDGER_FORMAT, newFolder(), backup)).toThrow("There is no ledger");
  expect(() => backUp(LEDGER_FORMAT, data, join(data, "missing", "b"))).toThrow("no such file or folder");
});

test("a restore sets a ledger aside only when asked, and never under a running dispatcher", () => {
  const { data, backup } = backedUp();
  const path = join(data, LEDGER_FILE);
  const running = openBooks(path);
  expect(() => restore(LEDGER_FORMAT, backup, data, { replace: true })).toThrow("another process is using it");
  running.close();
  const bytes = readFileSync(path);
  expect(() => restore(LEDGER_FORMAT, backup, data)).toThrow("Add --replace");
  const [aside] = restore(LEDGER_FORMAT, backup, data, { replace: true }).setAside;
  expect(readFileSync(aside).equals(bytes)).toBe(true);
});

test.each([
  ["cut short", (bytes: Buffer) => bytes.subarray(0, bytes.length / 2), "damaged. Use another backup"],
  ["empty", () => "", "is empty"],
  ["newer", (bytes: Buffer) => bytes.fill(9, 63, 64), "newer haulbid"],
])("a backup that is %s is refused, and nothing is written", (_how, spoil, message) => {
  const [{ backup }, data] = [backedUp(), join(newFolder(), "new")];
  writeFileSync(backup, spoil(readFileSync(backup)));
  expect(() => restore(LEDGER_FORMAT, backup, data)).toThrow(message);
  expect(existsSync(data)).toBe(false);
});

test("a backup cannot be copied into the ledger's place", () => {
  const path = join(newFolder(), LEDGER_FILE);
  copyFileSync(backedUp().backup, path);
  expect(() => openBooks(path)).toThrow("is not a haulbid ledger");
});
