import { parseWeek } from "@haulbid/shared/input/week-text";
import { expect, test } from "vitest";
import { startFleet } from "../../../testing/test-fleet.ts";
import { importText, orderIds } from "../testing/fleet.ts";
import { at, fileWith, ordersIn, read } from "../testing/reading.ts";

const on13th = (...clocks: string[]) => clocks.map((clock) => at(`2027-01-13T${clock}Z`));
const TWO = [on13th("08:00", "12:00"), on13th("14:00", "17:00")];

test.each([
  ["Delivery opens;Delivery closes;Delivery opens 2;Delivery closes 2", "2027-01-13 08:00;12:00;14:00;17:00"],
  ["Delivery date;Delivery from 1;Delivery to 1;Delivery from 2;Delivery to 2", "2027-01-13;08:00;12:00;14:00;17:00"],
  ["Date;delivery_opens;delivery_closes;delivery_opens_2;delivery_closes2", "2027-01-13;08:00;12:00;14:00;17:00"],
  ["Дата выгрузки;Выгрузка с;Выгрузка до;Выгрузка с (2);Выгрузка до (2)", "13.01.2027;08:00;12:00;14:00;17:00"],
  ["Дата;Окно выгрузки;Второе окно выгрузки", "13.01.2027;08:00-12:00;14:00-17:00"],
  ["Date;Window 1 (UTC+0);Window #2 (UTC+0)", "2027-01-13;08:00-12:00;14:00-17:00"],
  ["Delivery window", '"2027-01-13 08:00-12:00; 14:00-17:00"'],
  ["Date;Delivery time", "2027-01-13;8:00-12:00, 14:00-17:00"],
  ["Date;Delivery windows", '2027-01-13;"08:00-12:00\n14:00-17:00"'],
  ["Дата;Окна выгрузки", "13.01.2027;с 8:00 до 12:00 и с 14:00 до 17:00"],
  [
    "Date;Delivery opens;Delivery closes;Delivery windows",
    '2027-01-13;08:00;17:00;"05:00-06:00; 07:00-12:00; 14:00-18:00"',
  ],
])("%s give a job several windows", (headers, row) => {
  expect(ordersIn(fileWith(headers, row))[0].delivery).toEqual({ place: "b", windows: TWO });
});

test("a row with one of its windows filled in has that one, and its pickup's date opens no other", () => {
  const file = fileWith(
    "Pickup date;Pickup window 1;Pickup window 2",
    "2027-01-13;08:00-12:00;",
    "2027-01-13;;14:00-17:00",
  );
  expect(ordersIn(file).map(({ pickup }) => pickup)).toEqual(TWO.map((window) => ({ place: "a", window })));
});

test.each([
  ["Priority;Subcontract cost", "-2;120,50", -2, 120.5],
  ["Order priority;Subcontractor price (EUR)", "High;€ 80", 1, 80],
  ["Приоритет;Стоимость субподряда, руб.", "срочно;9 500", 2, 9500],
  ["Приоритет заказа;Ставка стороннего перевозчика", "0;0", 0, 0],
  ["Priority;Subcontractor", "H;17", 1, undefined],
  ["Priority;Subcontractor", "A;17", undefined, undefined],
  ["Priority mail;Subcontract cost per kg", "1;2", undefined, undefined],
])("%s with %s give a priority of %s and a subcontract cost of %s", (headers, row, priority, cost) => {
  const [order] = read(fileWith(headers, row)).orders;
  expect([order.priority, order.subcontractCost, order.revenue]).toEqual([priority, cost, undefined]);
});

test("a bad value in one of these columns is blamed on its cell", () => {
  const [headers, first] = ["Priority;Delivery window;Delivery opens 2;Delivery closes 2", "2027-01-13 08:00-12:00"];
  const rows = [`1;${first};;`, `soon;${first};;`, `5000;${first};;`, `1;${first};2027-01-13 17:00;2027-01-13 14:00`];
  const { problems } = read(fileWith(headers, ...rows));
  expect(problems.map(({ row, column }) => `${column}${row}`)).toEqual(["E3", "E4", "H5"]);
});

const LATER = "Priority,Subcontract cost,Delivery window 2";
const UNREAD = Object.fromEntries(LATER.split(",").map((header) => [header, "ignore"]));

test.for(["Order", "Remark"])(
  "a file with a column %s that was imported with these columns unread adds nothing",
  async (first) => {
    const { operator } = await startFleet();
    const rows = ["1,50,14:00-17:00", ",,", "whenever,,"].map(
      (later, id) => `${id},depot,market,1,2099-01-13 08:00-12:00,${later}\n`,
    );
    const file = `${first},From,To,Pallets,Delivery window,${LATER}\n${rows.join("")}`;
    expect((await importText(operator, file)).problems).toMatchObject([
      { row: 4, why: { code: "sheet.not-a-priority" } },
    ]);
    expect((await importText(operator, file, { columns: UNREAD, remember: false })).counts.new).toBe(3);
    const again = await importText(operator, file);
    expect(again).toMatchObject({ problems: [], counts: { new: 0, known: 3 } });
    expect(again.notes.map(({ code }) => code)).toContain("left-as-stored");
  },
);

test("rows that differ only in these columns are other orders, or other terms for their id", async () => {
  const { operator } = await startFleet();
  const rowWith = (terms: string) => `From,To,Pallets,Priority,Delivery windows\ndepot,market,1,${terms}\n`;
  const terms = ["1,2099-01-13 08:00-09:00; 10:00-11:00", "1,2099-01-14 08:00-09:00; 10:00-11:00", "2,", "2,"];
  for (const one of terms) await importText(operator, rowWith(one));
  expect(await orderIds(operator)).toHaveLength(3);
  const named = (priority: number) =>
    importText(operator, `Order,From,To,Pallets,Priority\nA,depot,market,1,${priority}\n`);
  await named(1);
  expect((await named(2)).problems[0].message).toContain("differs in: priority");
});

test("places are imported with their opening hours, which one that is saved takes only when it is replaced", async () => {
  const { operator } = await startFleet();
  const send = (rows: string, replace = false) =>
    operator.run("place.import", {
      file: Buffer.from(`Название;Координаты;Режим работы\n${rows}`).toString("base64"),
      replace,
    });
  const hours = async () =>
    (await operator.run("place.list", { search: "склад" })).places.map(({ openingHours }) => openingHours);
  await operator.run("place.add", { name: "Склад А", lat: 1, lon: 21 });
  const rows = "Склад А;1.0, 21.0;пн-пт 9-18\nСклад Б;2.0, 21.0;круглосуточно\n";
  expect((await send(`${rows}Склад В;3.0, 21.0;по звонку\n`)).problems).toMatchObject([{ row: 4, column: "C" }]);
  expect(await send(rows)).toMatchObject({ counts: { new: 1, known: 1 }, notes: [{ code: "left-as-stored" }] });
  expect(await hours()).toEqual([undefined, parseWeek("24/7")]);
  await send(rows, true);
  expect(await hours()).toEqual([parseWeek("Mon-Fri 9-18"), parseWeek("24/7")]);
  const closed = await importText(
    operator,
    "Order,From,To,Pallets,Delivery window\nA,depot,Склад А,1,2099-01-10 12:00-13:00\n",
  );
  expect(closed.problems).toMatchObject([
    { column: "E", message: expect.stringContaining("is closed at those times") },
  ]);
});
