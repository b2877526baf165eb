import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import { type Database, IN_MEMORY, openDatabase, type StoredFormat } from "@haulbid/shared/runtime/database";
import { HOST_FORMAT } from "@haulbid/vehicle-agent/hosts/host-store";
import { TRUCK_FORMAT } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import Sqlite from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../system/testing/programs.ts";

// Each released migration is recorded in a file here. `npx vitest run formats.test -u` records a new one.

const schemaOf = (database: Database) => database.prepare("SELECT name, sql FROM sqlite_schema ORDER BY name").all();
const tidy = (sql: string) => `${sql.trim().replace(/\s+/g, " ").replaceAll("; ", ";\n")}\n`;
const tidyFormat = (format: StoredFormat) => ({ ...format, migrations: format.migrations.map(tidy) });

describe.each([
  ["ledger", 0x48424c47, tidyFormat(LEDGER_FORMAT)],
  ["host", 0x48424853, tidyFormat(HOST_FORMAT)],
  ["truck", 0x48425452, tidyFormat(TRUCK_FORMAT)],
])("the %s's format", (name, applicationId, format) => {
  const versions = format.migrations.map((_, index) => index + 1);
  const recordOf = (version: number) => join(import.meta.dirname, `${name}-${version}.sql`);

  function fileOfVersion(version: number, says = version): string {
    const path = join(scratchFolder(), "store.db");
    const database = new Sqlite(path);
    for (const step of versions.slice(0, version)) database.exec(readFileSync(recordOf(step), "utf8"));
    database.exec(`PRAGMA application_id = ${applicationId}; PRAGMA user_version = ${says}`).close();
    return path;
  }

  test.each(versions)("migration %i is as recorded: change the tables by adding another", async (version) => {
    await expect(format.migrations[version - 1]).toMatchFileSnapshot(recordOf(version));
  });

  test.each(versions)("a file of version %i opens, with today's tables", (version) => {
    const [old, fresh] = [fileOfVersion(version), IN_MEMORY].map((path) => openDatabase(path, format));
    expect(schemaOf(old.database)).toEqual(schemaOf(fresh.database));
    for (const { close } of [old, fresh]) close();
  });

  test("a newer file is refused, byte for byte untouched", () => {
    const path = fileOfVersion(versions.length, versions.length + 1);
    const bytes = readFileSync(path);
    expect(() => openDatabase(path, format)).toThrow("newer haulbid");
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });
});
