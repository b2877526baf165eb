import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { at, order, stopsOf } from "../planning/testing/routes.ts";
import { NEW_STATE } from "./agent-store.ts";
import { SqliteAgentStore } from "./sqlite-agent-store.ts";

function savedStore() {
  const folder = mkdtempSync(join(tmpdir(), "haulbid-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "t1.db");
  const stops = [...stopsOf(order("next", at(1), at(2))), stopsOf(order("aboard", at(0), at(3), { pieces: 5 }), 3)[1]];
  const state = { ...NEW_STATE, version: 9, stops, place: at(0), moved: true, unbookedKg: 120 };
  const store = new SqliteAgentStore(path, "t1");
  store.save(state);
  store.close();
  return { path, state };
}

test("a route and its cargo are there after a restart", () => {
  const { path, state } = savedStore();
  const store = new SqliteAgentStore(path, "t1");
  expect(store.load()).toEqual(state);
  const reader = new Sqlite(path, { readonly: true });
  expect(reader.prepare("SELECT order_id, pieces FROM cargo").all()).toEqual([{ order_id: "aboard", pieces: 3 }]);
  reader.close();
  store.close();
});

test("one truck does not take over another's database", () => {
  expect(() => new SqliteAgentStore(savedStore().path, "t2")).toThrow('holds the route of truck "t1"');
});
