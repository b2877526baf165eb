import { expect, test } from "vitest";
import { parseSource } from "./sources.ts";
import { violations } from "./violations.ts";

const check = (files: Record<string, string>) =>
  violations(Object.entries(files).map(([path, text]) => parseSource(path, text)));
const importing = (path: string, specifier: string) => check({ [path]: `import "${specifier}";` });
const [D, A] = ["dispatcher/src", "vehicle-agent/src"];

test.each([
  'import { a } from "@haulbid/dispatcher/main";',
  'import type { A } from "@haulbid/dispatcher/main";',
  'export * from "@haulbid/dispatcher/main";',
  'const view = <p>it\'s {await import("@haulbid/dispatcher/main")}</p>;',
  'type A = typeof import("@haulbid/dispatcher/main");',
])("every form of import counts: %s", (text) => {
  expect(check({ "shared/src/a.tsx": text })).toEqual([
    'shared/src/a.tsx imports "@haulbid/dispatcher/main": shared imports no other workspace.',
  ]);
});

test("an import in a comment or a string is none", () => {
  expect(check({ "shared/src/a.ts": `// import "@haulbid/dispatcher/a"\n'import "@haulbid/dispatcher/a"';` })).toEqual(
    [],
  );
});

test.each([
  [`${D}/a.ts`, "@haulbid/vehicle-agent/planning/route", "dispatcher imports only shared"],
  [`${D}/a.ts`, "../../vehicle-agent/src/a.ts", "dispatcher imports only shared"],
  [`${A}/a.test.ts`, "@haulbid/hardware-sim/a", "vehicle-agent imports only shared"],
  [`${D}/doors/a.ts`, "../service.ts", "loose files > doors/ > features/ > core/"],
  [`${D}/features/x/a.ts`, "@haulbid/dispatcher/doors/http/a", "imports point down"],
  [`${D}/core/a.ts`, "../features/x/a.ts", "imports point down"],
  [`${D}/core/ledger/a.ts`, "../fleet/a.ts", "market/ > fleet/ > ledger/"],
  [`${A}/cab/a.ts`, "../hosts/a.ts", "imports point down"],
  [`${A}/route/a.ts`, "../market/a.ts", "imports point down"],
  [`${A}/store/a.ts`, "../planning/a.ts", "imports point down"],
  [`${A}/planning/a.ts`, "./search/a.ts", "search/ > the rest > rules/"],
  [`${A}/planning/rules/a.ts`, "../a.ts", "search/ > the rest > rules/"],
  [`${D}/a.ts`, "./testing/a.ts", "only tests import tests"],
  [`${D}/a.ts`, "./a.test.ts", "only tests import tests"],
])("%s may not import %s", (path, specifier, rule) => {
  const [found, ...more] = importing(path, specifier);
  expect(found).toContain(`${path} imports "${specifier}": `);
  expect(found).toContain(rule);
  expect(more).toEqual([]);
});

test.each([
  [`${D}/main.ts`, "./core/ledger/a.ts"],
  [`${D}/features/x/a.ts`, "../y/a.ts"],
  [`${D}/core/ledger/a.ts`, "@haulbid/shared/model/order"],
  [`${D}/core/ledger/a.test.ts`, "../../testing/a.ts"],
  [`${D}/core/ledger/testing/a.ts`, "../../../service.ts"],
  [`${A}/market/a.ts`, "../journey/a.ts"],
  [`${A}/planning/search/a.ts`, "../rules/a.ts"],
  ["hardware-sim/src/a.ts", "@haulbid/dispatcher/service"],
  ["shared/src/a.ts", "../../package.json"],
])("%s may import %s", (path, specifier) => {
  expect(importing(path, specifier)).toEqual([]);
});

test.each([`${D}/extras/`, `${D}/core/extras/`, `${A}/extras/`])("%s must be given a layer", (folder) => {
  expect(check({ [`${folder}a.ts`]: "", [`${folder}b.ts`]: "" })).toEqual([
    expect.stringContaining(`${folder} has no layer`),
  ]);
});

test("two folders do not import each other, even by different files and deep in a tree", () => {
  const files = { "shared/src/p/q/x/a.ts": 'import "../y/a.ts";', "shared/src/p/q/y/z/b.ts": 'import "../../x/b.ts";' };
  expect(check(files)).toEqual([
    'shared/src/p/q/x/a.ts imports "../y/a.ts", and shared/src/p/q/y/z/b.ts imports "../../x/b.ts": ' +
      "no folder is in a ring of imports, as x/ > y/ > x/ in shared/src/p/q.",
  ]);
});

test("a longer ring is found, through loose files too", () => {
  const files = {
    "shared/src/x/a.ts": 'import "../y/a.ts";',
    "shared/src/y/a.ts": 'import "../loose.ts";',
    "shared/src/loose.ts": 'import "./x/b.ts";',
  };
  expect(check(files)).toEqual([expect.stringContaining("x/ > y/ > loose.ts > x/")]);
});

test("a folder may stand between two loose files, and a test closes no ring", () => {
  const files = {
    "shared/src/top.ts": 'import "./x/a.ts";',
    "shared/src/x/a.ts": 'import "../bottom.ts";',
    "shared/src/x/a.test.ts": 'import "../top.ts";',
  };
  expect(check(files)).toEqual([]);
});

const TABLES = {
  [`${D}/core/ledger/format.ts`]: "`CREATE TABLE orders (id TEXT); CREATE INDEX by_id ON orders (id)`",
  [`${D}/features/hooks/tables.ts`]: "`CREATE TABLE hooks (id TEXT)`",
};
const running = (path: string, sql: string) => check({ ...TABLES, [path]: `sql(\`${sql}\`)` });

test.each([
  "SELECT id FROM orders",
  "SELECT 1 FROM\n  orders",
  "SELECT 1 FROM hooks JOIN orders USING (id)",
  "SELECT 1 FROM hooks AS h, orders",
  "INSERT OR IGNORE INTO orders VALUES (?)",
  "INSERT INTO orders(id) VALUES (?)",
  "UPDATE OR REPLACE orders SET id = 1",
  "ALTER TABLE orders ADD note TEXT",
  "CREATE INDEX mine ON orders (id)",
  "CREATE TRIGGER mine AFTER DELETE ON orders BEGIN DELETE FROM hooks; END",
])("a feature does not name the ledger's tables: %s", (sql) => {
  expect(running(`${D}/features/hooks/a.ts`, sql)).toEqual([
    `${D}/features/hooks/a.ts runs SQL on "orders": only ${D}/core/ledger names its tables.`,
  ]);
});

test.each([
  [`${D}/core/market/a.ts`, "SELECT 1 FROM orders", `only ${D}/core/ledger`],
  ["hardware-sim/src/a.ts", "SELECT 1 FROM orders", `only ${D}/core/ledger`],
  [`${D}/features/other/a.ts`, "DELETE FROM hooks", `only ${D}/features/hooks`],
  [`${D}/core/ledger/a.ts`, "DELETE FROM hooks", `only ${D}/features/hooks`],
  [`${D}/doors/a.ts`, "SELECT 1 FROM outbox", "only on tables that it creates"],
  [`${D}/features/hooks/a.ts`, `DELETE FROM \${table}`, "does not spell out"],
])("%s may not run %s", (path, sql, rule) => {
  expect(running(path, sql)).toEqual([expect.stringContaining(rule)]);
});

test.each([
  [`${D}/core/ledger/a.ts`, "SELECT 1 FROM orders"],
  [`${D}/features/hooks/deep/a.ts`, "WITH due AS (SELECT id FROM hooks) SELECT 1 FROM due, json_each(?)"],
  [`${D}/features/hooks/a.ts`, "INSERT INTO hooks VALUES (?) ON CONFLICT DO UPDATE SET id = 1"],
  [`${D}/features/hooks/a.test.ts`, "SELECT 1 FROM orders"],
  [`${D}/doors/a.ts`, "Give FROM and TO, or take them from orders"],
  [`${A}/store/a.ts`, "SELECT 1 FROM orders"],
])("%s may hold %s", (path, sql) => {
  expect(running(path, sql)).toEqual([]);
});
