import { rebook } from "@haulbid/dispatcher/core/ledger/earnings";
import { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import {
  recordDelivered,
  recordNotDelivered,
  recordSubcontracted,
} from "@haulbid/dispatcher/core/ledger/office-entries";
import { addOrders } from "@haulbid/dispatcher/core/ledger/order-entries";
import { GROUPINGS } from "@haulbid/dispatcher/core/ledger/sums";
import type { Tally } from "@haulbid/dispatcher/features/figures/tally";
import { pruneJournal, pruneOrders } from "@haulbid/dispatcher/features/pruning/pruning";
import { type ArgsOf, type CommandName, type ResultOf, runCommand } from "@haulbid/dispatcher/features/table";
import { Turn } from "@haulbid/shared/runtime/clock";
import { Random } from "@haulbid/shared/runtime/random";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { badDay } from "./faults/bad-day.ts";

/** After the first few days, one is checked only if it has something that none before it had. */
const DAYS = { least: 5, most: 200 };
const PERIODS_PER_CHECK = 3;
const NAMES = ["Ann", "Борис", "=1+1", 'Smith, "Jr"', undefined];

/** Each column of the export of figures, and the figure that it must add up to. */
const FIGURES: Record<string, (tally: Tally) => number> = {
  Deliveries: (tally) => tally.deliveries,
  "Late deliveries": (tally) => tally.lateDeliveries,
  "Distance (km)": (tally) => tally.km,
  "Empty (km)": (tally) => tally.emptyKm,
  "Hours on duty": (tally) => tally.dutySeconds / 3600,
  Revenue: (tally) => tally.revenue,
  "Distance cost": (tally) => tally.costParts.distance,
  Wages: (tally) => tally.costParts.wages,
  "Shift cost": (tally) => tally.costParts.shifts,
  "Lateness cost": (tally) => tally.costParts.lateness,
  "Subcontract cost": (tally) => tally.costParts.subcontracts ?? 0,
  Cost: (tally) => tally.cost,
};
const ORDER_COLUMNS = {
  "Earned in period": "Revenue",
  "Deliveries in period": "Deliveries",
  "Late deliveries in period": "Late deliveries",
  "Lateness cost in period": "Lateness cost",
  "Subcontract cost in period": "Subcontract cost",
};
const TRIP_COLUMNS = { "Distance (km)": "Distance (km)", "Empty (km)": "Empty (km)", Cost: "Distance cost" };

/** A bad day on which drivers change. Then the office names customers, records subcontractors and puts records right. */
function playedDay(seed: number, random: Random) {
  const day = badDay(seed);
  for (const { truck } of day.stage.trucks) {
    for (const time of [1, random.below(6000), random.below(20_000)]) {
      const driver = random.pick(NAMES);
      day.clock.at(time, Turn.sense, () => day.command(({ ledger }) => ledger.trucks.put({ ...truck, driver })));
    }
  }
  // The same books, apart from the checks that hold them against the day's physical cargo.
  const { sql, mailbox, clock } = day.run().ledger;
  const ledger = new Ledger(sql("SELECT 1").database, mailbox, clock);
  const ids = day.stage.scenario.orders.map(({ id }) => id);
  for (const id of ["given-1", "given-2"]) {
    const [time, terms] = [random.below(30_000), ledger.terms(random.pick(ids))];
    addOrders(ledger, [{ order: { ...terms, id }, revenue: 100 / 3 }]);
    // A subcontractor may share its name with a truck or a driver.
    recordSubcontracted(ledger, { id, time }, random.pick(["Ann", "t0"]), 21.5);
    recordDelivered(ledger, { id, time });
    ids.push(id);
  }
  for (const id of ids) {
    const [details, more] = [JSON.stringify({ customer: random.pick(NAMES) }), random.below(2) * 50];
    ledger.sql("UPDATE orders SET details = ?, revenue = revenue + ? WHERE id = ?").run(details, more, id);
    rebook(ledger, id);
    if (ledger.orders.get(id)?.state === "delivered" && random.next() < 0.15)
      recordNotDelivered(ledger, { id, time: 0 });
  }
  return { ledger, close: () => day.close() };
}

function officeOf(ledger: Ledger) {
  const context = { ledger, clock: ledger.clock, map: {}, fleet: { online: () => [], get() {} } };
  const run = <Name extends CommandName>(name: Name, args: ArgsOf<Name>) =>
    runCommand(context as never, name, args) as Promise<ResultOf<Name>>;
  const sheet = async <Name extends `${"order" | "trip" | "figures"}.export`>(name: Name, args: ArgsOf<Name>) => {
    const { text, nextCursor } = await run(name, args);
    expect(nextCursor).toBeUndefined();
    return parse<Record<string, string>>(text, { bom: true, columns: true });
  };
  return { run, sheet };
}

/** Each of the numbers may be off by half of its last decimal. */
function expectSum(numbers: number[], sum: number, decimals: number, what: string) {
  const gap = Math.abs(numbers.reduce((all, one) => all + one, 0) - sum);
  expect(gap, what).toBeLessThanOrEqual((numbers.length * 10 ** -decimals) / 2 + 1e-6);
}

async function expectPeriodToAddUp(ledger: Ledger, period: { from: number; until: number }, when: string) {
  const { run, sheet } = officeOf(ledger);
  const fleet = await run("fleet.figures", period);
  const check = (rows: Record<string, string>[], columns: [string, string][], decimals: number, file: string) => {
    for (const [column, figure] of columns) {
      const what = `${when}, ${period.from} to ${period.until}: ${column} of ${file}`;
      expectSum(
        rows.map((row) => Number(row[column])),
        FIGURES[figure](fleet),
        decimals,
        what,
      );
    }
  };
  check(await sheet("order.export", { ...period, datedBy: "delivered" }), Object.entries(ORDER_COLUMNS), 4, "orders");
  check(await sheet("trip.export", period), Object.entries(TRIP_COLUMNS), 2, "trips");
  for (const by of GROUPINGS) {
    const columns = Object.keys(FIGURES).map((column): [string, string] => [column, column]);
    check(await sheet("figures.export", { ...period, by }), columns, 4, `figures by ${by}`);
    const { rows, total } = await run("figures.list", { ...period, by });
    for (const [name, of] of Object.entries(FIGURES)) {
      for (const some of [rows, [total]]) expectSum(some.map(of), of(fleet), 9, `${when}: ${name} by ${by}`);
    }
  }
}

test("for any period the exports, and the figures by customer, truck and driver, add up to the fleet's", async () => {
  const unmet = new Set([...Object.keys(FIGURES), "split", "collect", "return", "new driver"]);
  let batchesPruned = 0;
  for (let seed = 1; seed <= DAYS.least || (unmet.size > 0 && seed <= DAYS.most); seed++) {
    const random = new Random(seed);
    const day = playedDay(seed, random);
    const { ledger } = day;
    const { run } = officeOf(ledger);
    const column = <Value>(query: string) => ledger.sql<Value>(query).pluck().all();
    // Periods begin and end at the very instants of entries too.
    const times = [0, ...column<number>("SELECT time FROM handlings UNION SELECT arrived_at FROM trips")];
    const someTime = () => random.pick(times) + random.pick([0, 0, random.below(3000)]);
    const whole = { from: 0, until: 366 * 86_400 };
    const expectPeriodsToAddUp = async (when: string) => {
      await expectPeriodToAddUp(ledger, whole, when);
      for (let left = PERIODS_PER_CHECK; left > 0; left--) {
        const [from, until] = [someTime(), someTime()].sort((a, b) => a - b);
        await expectPeriodToAddUp(ledger, { from, until }, when);
      }
    };
    // The trucks' running figures are kept apart from the journal, and outlive it.
    const all = await run("fleet.figures", whole);
    const expectTotalsToHold = async () => {
      const { totals } = await run("fleet.status", {});
      for (const name of Object.keys(FIGURES).filter((figure) => !/deliveries/i.test(figure)))
        expectSum([FIGURES[name]({ ...all, ...totals })], FIGURES[name](all), 6, `seed ${seed}: total ${name}`);
    };
    const met = [
      ...Object.keys(FIGURES).filter((name) => FIGURES[name](all) > 0),
      ...column<string>("SELECT action FROM handlings"),
      ...column<string>(
        "SELECT 'split' FROM handlings WHERE action = 'delivery' GROUP BY order_id HAVING count(*) > 1",
      ),
      ...column<string>("SELECT 'new driver' FROM trips GROUP BY truck HAVING count(DISTINCT driver) > 1"),
    ];
    if (met.filter((what) => unmet.delete(what)).length > 0 || seed <= DAYS.least) {
      await expectPeriodsToAddUp(`seed ${seed}`);
      await expectTotalsToHold();
      const before = someTime();
      batchesPruned += [...pruneOrders(ledger, before), ...pruneJournal(ledger, before)].length;
      for (const id of column<string>("SELECT id FROM orders WHERE root IS NULL")) rebook(ledger, id);
      await expectPeriodsToAddUp(`seed ${seed}, pruned before ${before}`);
      await expectTotalsToHold();
    }
    day.close();
  }
  expect([[...unmet], batchesPruned > 0]).toEqual([[], true]);
}, 120_000);
