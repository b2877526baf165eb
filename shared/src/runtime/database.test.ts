import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { IN_MEMORY, openDatabase, statementCache } from "./database.ts";

const first = { name: "test store", applicationId: 7, migrations: ["CREATE TABLE notes (text TEXT)"] };
const second = { ...first, migrations: [...first.migrations, "ALTER TABLE notes ADD COLUMN stars INTEGER DEFAULT 3"] };

function scratchPath(): string {
  const folder = mkdtempSync(join(tmpdir(), "haulbid-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "store.db");
}

test("an older file is migrated with its data", () => {
  const path = scratchPath();
  const old = openDatabase(path, first);
  old.database.exec("INSERT INTO notes VALUES ('kept')");
  old.close();
  const { database, close } = openDatabase(path, second);
  expect(database.prepare("SELECT * FROM notes").all()).toEqual([{ text: "kept", stars: 3 }]);
  close();
});

test("stores in memory start from a blank, each by itself, and a file never does", () => {
  const blank = openDatabase(IN_MEMORY, first).database.exec("INSERT INTO notes VALUES ('blank')").serialize();
  const notesIn = (path: string) => {
    const { database, close } = openDatabase(path, { ...second, blank });
    onTestFinished(close);
    return database.exec("INSERT INTO notes (text) VALUES ('own')").prepare("SELECT text FROM notes").pluck().all();
  };
  expect([IN_MEMORY, IN_MEMORY, scratchPath()].map(notesIn)).toEqual([["blank", "own"], ["blank", "own"], ["own"]]);
});

test.each([
  ["a newer file", second, "newer haulbid"],
  ["another kind of store", { ...first, applicationId: 8 }, "is not a test store"],
])("%s is refused untouched", (_name, format, message) => {
  const path = scratchPath();
  openDatabase(path, format).close();
  const bytes = readFileSync(path);
  expect(() => openDatabase(path, first)).toThrow(message);
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test("a newer file is refused untouched after a crash too, with its log not yet folded in", () => {
  const [running, crashed, suffixes] = [scratchPath(), scratchPath(), ["", "-wal"]];
  const { close } = openDatabase(running, second);
  for (const suffix of suffixes) copyFileSync(running + suffix, crashed + suffix);
  close();
  const contents = () => suffixes.map((suffix) => readFileSync(crashed + suffix, "hex"));
  const before = contents();
  expect(() => openDatabase(crashed, first)).toThrow("newer haulbid");
  expect(contents()).toEqual(before);
});

test("each step is applied once and in order, from whatever version the file has", () => {
  const steps = [1, 2, 3].map((step) => `INSERT INTO notes VALUES ('${step}')`);
  const path = scratchPath();
  for (const count of [0, 2, 2, 3]) {
    const { database, close } = openDatabase(path, {
      ...first,
      migrations: [...first.migrations, ...steps.slice(0, count)],
    });
    expect(database.prepare("SELECT text FROM notes").pluck().all()).toEqual(["1", "2", "3"].slice(0, count));
    expect(database.pragma("user_version", { simple: true })).toBe(count + 1);
    close();
  }
});

test("an upgrade that fails at a later step leaves the file as it was", () => {
  const path = scratchPath();
  openDatabase(path, first).close();
  const bytes = readFileSync(path);
  expect(() => openDatabase(path, { ...second, migrations: [...second.migrations, "DROP TABLE none"] })).toThrow(
    "none",
  );
  expect(readFileSync(path).equals(bytes)).toBe(true);
  openDatabase(path, first).close();
});

test("a store with no room says so, and takes writes again when it has some", () => {
  const { database, close } = openDatabase(scratchPath(), first);
  onTestFinished(close);
  const write = () => statementCache(database)("INSERT INTO notes VALUES (?)").run("x".repeat(50_000));
  database.pragma("max_page_count = 3");
  expect(write).toThrow("store.db: the disk is full. Free some space.");
  database.pragma("max_page_count = 100");
  expect(write().changes).toBe(1);
});

test("a file that is no database is named as such", () => {
  const path = scratchPath();
  writeFileSync(path, "a shopping list, long enough to be read as a header");
  expect(() => openDatabase(path, first)).toThrow("it is not a SQLite database");
});

test("a store has one writer at a time", () => {
  const path = scratchPath();
  const { close } = openDatabase(path, first);
  expect(() => openDatabase(path, first)).toThrow("another process is using it");
  close();
  openDatabase(path, first).close();
});
