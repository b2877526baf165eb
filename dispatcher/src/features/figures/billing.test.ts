import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { cancelOrder } from "../../core/ledger/cancel-entries.ts";
import { awardOrder } from "../../core/ledger/order-entries.ts";
import { recordReport } from "../../core/ledger/report-entries.ts";
import { openBooks } from "../../testing/books.ts";
import { pruneJournal, pruneOrders } from "../pruning/pruning.ts";
import { type ArgsOf, type CommandName, type ResultOf, runCommand } from "../table.ts";

const DAY = 86_400;
const dayNumber = (day: number) => ({ from: day * DAY, until: (day + 1) * DAY });

function office() {
  const books = openBooks();
  const { context, ledger } = books;
  const run = <Name extends CommandName>(name: Name, args: ArgsOf<Name>) =>
    runCommand(context as never, name, args) as Promise<ResultOf<Name>>;
  const tell = (report: Parameters<typeof recordReport>[2], truck = "t1") =>
    ledger.transact(() => expect(recordReport(ledger, truck, report)).toBeUndefined());
  return {
    ...books,
    run,
    tell,
    orders: async (args: ArgsOf<"order.export">) =>
      parse<Record<string, string>>((await run("order.export", args)).text, { bom: true, columns: true }),
    seat: (driver: string | undefined, id = "t1") =>
      ledger.trucks.put({ id, capacity: {}, costPerKm: 1, skills: [], driver }),
    drive: (time: number, km: number, seconds?: number, truck?: string) => {
      const paid = seconds === undefined ? undefined : { seconds, wages: 0, shifts: 0 };
      tell({ kind: "arrived", time, place: { id: "x" }, km, cost: km, empty: false, paid }, truck);
    },
    /** Each lot is one piece, loaded at once and unloaded at its time. */
    carry(order: string, ...times: number[]) {
      awardOrder(ledger, ledger.terms(order), [{ truck: "t1", price: 1, trips: times.map(() => 1) }], []);
      const parts = ledger.parts.ofOrder(order).map(({ id }) => ({ part: id, order, pieces: 1 }));
      for (const part of parts) tell({ kind: "loaded", time: 0, ...part });
      for (const [index, part] of parts.entries()) tell({ kind: "unloaded", time: times[index], ...part });
      return parts;
    },
  };
}

test("an order delivered in parts on two days counts on each for its share, with its receiver and lateness", async () => {
  const { add, carry, tell, seat, orders } = office();
  seat("Ann");
  const delivery = { place: "market", due: 2 * DAY };
  add("a", { pieces: 2, revenue: 300, customer: "Mill", goods: "Flour", lateCostPerHour: 60, delivery });
  const [, second] = carry("a", DAY + 10, 2 * DAY + 1800);
  tell({ kind: "signed", time: 3 * DAY, part: second.part, receiver: "Mr Brown" });
  const common = { Order: "a", Customer: "Mill", Goods: "Flour", "Driver in period": "Ann", "Earned so far": "300" };
  expect(await orders({ ...dayNumber(1), datedBy: "delivered" })).toMatchObject([
    { ...common, "Earned in period": "150", "Receiver in period": "", "Lateness cost in period": "0" },
  ]);
  expect(await orders({ ...dayNumber(2), datedBy: "delivered" })).toMatchObject([
    { "Receiver in period": "Mr Brown", "Lateness in period (min)": "30", "Lateness cost in period": "15" },
  ]);
  const daysOf = async (datedBy?: "received" | "due" | "delivered") =>
    Promise.all([0, 1, 2].map(async (day) => (await orders({ ...dayNumber(day), datedBy })).length));
  expect([await daysOf(), await daysOf("received"), await daysOf("due"), await daysOf("delivered")]).toEqual([
    [1, 0, 0],
    [1, 0, 0],
    [0, 0, 1],
    [0, 1, 1],
  ]);
  expect(Object.keys((await orders({}))[0]).at(-1)).toBe("Delivery windows (UTC)");
});

test("work goes to who drove at the time, however late it is reported, and to the order's present customer", async () => {
  const { add, carry, drive, seat, time, run, ledger } = office();
  seat("Ann");
  time.now = 1000;
  seat("Bob");
  time.now = 2000;
  seat(undefined);
  for (const [at, km] of [
    [999, 1],
    [1000, 20],
    [2500, 300],
  ])
    drive(at, km, 60);
  add("a", { revenue: 70, customer: "Misspelt" });
  carry("a", 500);
  ledger.sql(`UPDATE orders SET details = '{"customer":"Mill"}'`).run();
  expect((await run("figures.list", { by: "driver", ...dayNumber(0) })).rows).toMatchObject([
    { name: "Ann", km: 1, revenue: 70, dutySeconds: 60 },
    { name: "Bob", km: 20, revenue: 0 },
    { name: undefined, km: 300 },
  ]);
  expect((await run("figures.list", { by: "customer", from: 0, until: 1e12 })).rows).toMatchObject([
    { kind: "customer", name: "Mill", revenue: 70, km: 0 },
    { kind: "shared", km: 321, dutySeconds: 180 },
  ]);
});

test("hours that a truck did not count are said to be so, and are not given as none", async () => {
  const { drive, run } = office();
  drive(10, 5, 1800, "paid");
  drive(10, 7, undefined, "plain");
  const hours = async (by: "truck" | "driver") =>
    parse<Record<string, string>>((await run("figures.export", { by })).text, { bom: true, columns: true }).map(
      (row) => `${row["Hours on duty"]} ${row["Hours counted"]}`,
    );
  expect([await hours("truck"), await hours("driver")]).toEqual([["0.5 yes", " no"], ["0.5 partly"]]);
});

test("many rows come in pages, each once", async () => {
  const { drive, run } = office();
  for (let index = 0; index < 1005; index++) drive(index, 1, undefined, `t${index}`);
  const first = await run("figures.export", { by: "truck" });
  const second = await run("figures.export", { by: "truck", cursor: first.nextCursor });
  const trucks = parse(first.text + second.text, { from: 2, bom: true }).map(([truck]) => truck);
  expect(trucks).toEqual(Array.from({ length: 1005 }, (_, index) => `t${index}`));
  const page = await run("figures.list", { by: "truck", ...dayNumber(0), limit: 3, cursor: "1000" });
  expect([page.rows[0].name, page.nextCursor, page.total.km]).toEqual(["t1000", "1003", 1005]);
});

test("cargo on its way back is exported as returning, whether cancelled or refused", async () => {
  const { add, award, report, tell, ledger, orders } = office();
  const parts = ["onward", "cancelled", "refused"].map((id) => {
    add(id);
    const part = award(id, "t1");
    report(id, "loaded");
    return part;
  });
  cancelOrder(ledger, "cancelled", ledger.terms("cancelled").pickup.place);
  tell({ kind: "short", time: 0, part: parts[2], order: "refused", pieces: 1, loading: false, refused: true });
  expect((await orders({})).map(({ State }) => State)).toEqual(["underway", "returning", "returning"]);
});

test("an order outlives pruning while the figures count a delivery of it that was reported out of turn", async () => {
  const { add, carry, ledger, orders } = office();
  add("a", { pieces: 2, revenue: 300 });
  carry("a", 2 * DAY, 10);
  expect([...pruneOrders(ledger, DAY), ...pruneJournal(ledger, DAY)]).not.toEqual([]);
  expect(await orders({ datedBy: "delivered" })).toMatchObject([{ "Earned in period": "150" }]);
});
