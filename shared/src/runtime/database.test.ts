import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "./database.ts";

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
