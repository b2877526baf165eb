import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test, vi } from "vitest";
import { openOrRenew } from "./recovery.ts";

function card() {
  const folder = mkdtempSync(join(tmpdir(), "haulbid-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [path, log] = [join(folder, "agent.db"), { info: vi.fn(), warn: vi.fn(), error: vi.fn() }];
  /** Returns the name of the unit. */
  const boot = () => {
    const store = openOrRenew(path, "t1", log);
    store.close();
    return store.mail.stream;
  };
  return { path, log, boot, setAside: () => readdirSync(folder).filter((name) => name.includes("damaged")) };
}

const rewrite = (change: (bytes: Buffer) => Buffer) => (path: string) =>
  writeFileSync(path, change(readFileSync(path)));
const run = (sql: string) => (path: string) => new Sqlite(path).exec(sql).close();

test.each([
  ["a spoilt header", rewrite((bytes) => bytes.fill(0, 0, 100))],
  ["a spoilt page", rewrite((bytes) => bytes.fill(0x5a, 8192, 12_288))],
  ["its end cut off", rewrite((bytes) => bytes.subarray(0, 10_000))],
  ["a garbled state", run("INSERT INTO journey VALUES ('t1', '{\"ver')")],
  ["garbled details", run("INSERT INTO details VALUES ('a', '{\"cus')")],
  ["a garbled letter", run("INSERT INTO outbox VALUES ('dispatcher', 1, '{\"ki')")],
])("a database with %s is set aside, and the unit starts anew", (_fault, spoil) => {
  const { path, log, boot, setAside } = card();
  const unit = boot();
  expect(boot()).toBe(unit);
  spoil(path);
  expect(boot()).not.toBe(unit);
  expect(setAside()).toEqual(["agent.db.damaged-1"]);
  expect(log.error).toHaveBeenCalledExactlyOnceWith(
    { file: `${path}.damaged-1` },
    expect.stringContaining("set aside"),
  );
});

test("a card that keeps failing does not fill with damaged files", () => {
  const { path, boot, setAside } = card();
  for (let boots = 0; boots < 5; boots++) {
    writeFileSync(path, "noise ".repeat(100));
    boot();
  }
  expect(setAside()).toEqual([3, 4, 5].map((n) => `agent.db.damaged-${n}`));
});

test("a newer database is not taken for a damaged one", () => {
  const { path, boot, setAside } = card();
  boot();
  run("INSERT INTO journey VALUES ('t1', 'not JSON any more'); PRAGMA user_version = 99")(path);
  const bytes = readFileSync(path);
  expect(boot).toThrow("newer haulbid");
  expect([readFileSync(path).equals(bytes), setAside()]).toEqual([true, []]);
});
