import { IN_MEMORY, openDatabase, statementCache } from "@haulbid/shared/runtime/database";
import { expect, onTestFinished, test } from "vitest";
import type { CommandContext } from "../../core/command.ts";
import { HANDLINGS_QUERY, History, TRIPS_QUERY } from "../../core/ledger/history.ts";
import { GROUP_QUERIES, SUMS_QUERIES } from "../../core/ledger/sums.ts";
import { TruckTable } from "../../core/ledger/truck-table.ts";
import { LEDGER_FORMAT } from "../format.ts";
import { type ArgsOf, type CommandName, type ResultOf, runCommand } from "../table.ts";

const DAY = 86_400;

/** A ledger's tables, with two trucks that are out of reach. */
function books() {
  const { database, close } = openDatabase(IN_MEMORY, LEDGER_FORMAT);
  onTestFinished(close);
  const sql = statementCache(database);
  const trucks = new TruckTable(sql);
  for (const id of ["t1", "t2"]) trucks.put({ id, capacity: { kg: 900 }, costPerKm: 2, skills: [] });
  const context = {
    ledger: { sql, history: new History(sql), trucks },
    fleet: new Map(),
    clock: { now: () => 9 * DAY },
  } as unknown as CommandContext;
  return {
    sql,
    run: <Name extends CommandName>(name: Name, args: ArgsOf<Name>) =>
      runCommand(context, name, args) as Promise<ResultOf<Name>>,
    trip(truck: string, time: number, place: string, km: number, empty = false) {
      sql("INSERT INTO trips VALUES (NULL, ?, ?, ?, ?, ?, ?, NULL)").run(
        truck,
        time,
        JSON.stringify({ id: place }),
        km,
        Number(empty),
        2 * km,
      );
    },
    handle(time: number, action: string, kg: number, { revenue = 0, late = 0 } = {}) {
      sql(`INSERT INTO handlings VALUES (NULL, ?, 't1', 'A', ?, 1, '{"id":"a"}', ?, ?, ?, ?, NULL)`).run(
        time,
        action,
        revenue,
        late,
        late / 60,
        JSON.stringify({ kg }),
      );
    },
  };
}

test("figures count what happened from the start of a period up to its end", async () => {
  const { sql, run, trip, handle } = books();
  for (const time of [DAY - 1, DAY, 3 * DAY]) trip("t1", time, "a", 10, true);
  trip("t2", 2 * DAY, "b", 30);
  handle(DAY, "pickup", 900);
  handle(DAY + 1, "delivery", 400, { revenue: 100 });
  handle(2 * DAY, "delivery", 0, { revenue: 50, late: 600 });
  sql("INSERT INTO trades VALUES (?, 8, 4), (0, 1, 1)").run(DAY);
  const period = { from: DAY, until: 3 * DAY };
  expect(await run("fleet.figures", period)).toEqual({
    ...period,
    ...{ km: 40, emptyKm: 10, emptyShare: 0.25, revenue: 150, cost: 90, profit: 60 },
    ...{ costParts: { distance: 80, wages: 0, shifts: 0, lateness: 10, subcontracts: 0 } },
    ...{ dutySeconds: 0, untimedKm: 40, kmUnderWay: 0 },
    ...{ deliveries: 2, lateDeliveries: 1, onTimeShare: 0.5, trades: 1, savedCost: 8, savedKm: 4 },
  });
  expect(await run("fleet.figures", { from: 5 * DAY, until: 6 * DAY })).toMatchObject({
    emptyShare: 0,
    onTimeShare: undefined,
  });
  await expect(run("fleet.figures", { from: 0, until: 400 * DAY })).rejects.toThrow("at most 366 days");
  await expect(run("truck.timeline", { id: "t1", from: 2, until: 1 })).rejects.toThrow("must not be before from");
});

test("a timeline knows the load that was taken on before its period", async () => {
  const { run, trip, handle } = books();
  handle(10, "pickup", 900);
  trip("t1", 200, "b", 5);
  trip("t2", 200, "b", 5);
  handle(200, "delivery", 400);
  expect((await run("truck.timeline", { id: "t1", from: 100, until: 300 })).entries).toMatchObject([
    { kind: "trip", place: { id: "b" }, empty: false, load: { kg: 900 } },
    { kind: "handling", action: "delivery", load: { kg: 400 } },
  ]);
});

test("a long history is cut to its end in a timeline, and paged without loss in an export", async () => {
  const { run, trip } = books();
  for (let index = 0; index < 1100; index++) trip("t1", Math.floor(index / 3), `p${index}`, 1);
  const { truncated, entries } = await run("truck.timeline", { id: "t1", from: 0, until: DAY });
  expect([truncated, entries.length, entries.at(-1)?.place?.id]).toEqual([true, 1000, "p1099"]);
  const first = await run("trip.export", { truck: "t1" });
  const lines = (first.text + (await run("trip.export", { truck: "t1", cursor: first.nextCursor })).text).split("\r\n");
  expect([lines.length, lines[1001]]).toEqual([1102, "t1,1970-01-01 00:05:33,p999,,,p1000,,,1,0,2"]);
  expect((await run("trip.export", { truck: "t2" })).text.split("\r\n")).toHaveLength(2);
});

test("no query reads through the history, or sorts more than a period's groups", () => {
  const { sql } = books();
  for (const query of [...SUMS_QUERIES, ...Object.values(GROUP_QUERIES).flat(), TRIPS_QUERY, HANDLINGS_QUERY]) {
    const plan = sql<{ detail: string }>(`EXPLAIN QUERY PLAN ${query}`).all({
      truck: "t1",
      from: 0,
      until: 1,
      limit: 1,
    });
    const steps = plan
      .map(({ detail }) => detail)
      .filter((step) => /trips|handlings|trades|duties|subcontracts|B-TREE(?! FOR GROUP)/.test(step));
    expect(steps).not.toEqual([]);
    for (const step of steps) expect(step).toMatch(/^SEARCH .* INDEX .*(time|arrived_at)[<=]\?\)$/);
  }
});
