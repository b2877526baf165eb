import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_PROBLEMS_LISTED } from "../limits.ts";
import { fileWith, ordersIn, read } from "../testing/reading.ts";
import { workbook } from "../testing/workbook.ts";

const ORDER = { id: "A", pickup: { place: "a" }, delivery: { place: "b" }, load: { kg: 5 }, pieces: 2, revenue: 9 };

test.for([
  "order_id;origin;destination;weight_kg;qty;price",
  "Ref;Pick-up location;Ship to;Gross Weight [kg];No. of pieces;Revenue ($)",
  "orderNumber;pickupPlace;dropOffPlace;load.kg;packages;Amount, EUR",
  "ORDERID;Load point;Delivery city;WEIGHTKG;Items;Fee",
  "Order #;Collect from;Deliver to;KG;Pcs;Freight",
  "№ заявки;Место погрузки;Адрес доставки;Масса груза, кг;Кол-во мест;Ставка с НДС, руб.",
  "Номер;Пункт отправления;Пункт назначения;Вес (кг);Места;Сумма",
  "Order;From;To;Weight;Pieces;Revenue\n;-;-;kg;-;$",
  ";Pickup;Delivery;;;\nOrder;Place;Place;Weight, kg;Pieces;Revenue",
])("the header %j is understood", (header) => expect(ordersIn(`${header}\nA;a;b;5;2;9\n`)).toMatchObject([ORDER]));

test.for(["51.5, -0.125", "51,5 -0,125", "(51.5,-0.125)", `51°30'0"N 0°7'30"W`, "51,5° с.ш., 0,125° з.д."])(
  "%s is a position",
  (cell) => expect(ordersIn(`From\tTo\tkg\n${cell}\tb\t5\n`)[0].pickup).toEqual({ lat: 51.5, lon: -0.125 }),
);

test("titles, repeated headers and totals are left out and named, but a place called Total Oil is not", () => {
  const header = "From,To,kg";
  const { orders, notes } = read(
    `${header}\nNorth region\na,b,5\n${header}\nTotal Oil,b,6\nTotal,,11\n\nPrinted,today\n`,
  );
  expect(orders.map(({ load }) => load.kg)).toEqual([5, 6]);
  expect(notes[0]).toMatchObject({ code: "skipped-rows", values: ["2", "4", "6", "8"] });
});

test("every bad cell is listed by row and column", () => {
  const rows = [
    "A,91,39,b,5,1",
    ",51,,b,5,1",
    "C,51,39,,,1.5",
    "D,51,39,b,5,1.5",
    "D,0,0,b,5,1",
    "1.23457E+15,51,39,b,5,1",
  ];
  const { problems } = read(["Order,From lat,From lon,To,kg,Pieces", ...rows].join("\n"));
  expect(problems.map(({ column, row, code }) => `${column}${row} ${code}`).sort()).toEqual(
    [
      "B2 value",
      "A3 missing",
      "C3 missing",
      "D4 missing",
      "E4 missing",
      "F5 value",
      "A6 duplicate",
      "B6 value",
      "A7 value",
    ].sort(),
  );
});

test("problems past the list's limit are still counted", () => {
  const { problems, problemCount } = read(fileWith("Pieces", ...Array(300).fill("x")));
  expect([problems.length, problemCount]).toEqual([MAX_PROBLEMS_LISTED, 300]);
});

test("the user says what a column holds, where its header does not or two compete", () => {
  expect(read("Tilaus,Mistä,Minne,Paino\nA,a,b,5\n").problems).toMatchObject([
    { code: "header", option: { name: "columns" } },
  ]);
  const columns = { A: "id", B: "pickup.place", C: "delivery.place", D: "load.crates" };
  const order = { id: "A", pickup: { place: "a" }, load: { crates: 5 } };
  for (const head of ["Tilaus,Mistä,Minne,Paino\n", ""])
    expect(ordersIn(`${head}A,a,b,5\n`, { columns })).toMatchObject([order]);
  const rivals = fileWith("Price;Amount", "1;2");
  expect(read(rivals).problems).toMatchObject([{ code: "column", column: "F" }]);
  expect(ordersIn(rivals, { columns: { price: "ignore" } })[0].revenue).toBe(2);
  for (const wrong of [{ Z: "id" }, { A: "colour" }])
    expect(read(fileWith("x", "1"), { columns: wrong }).problems).toMatchObject([{ code: "column" }]);
});

test("a row with no id gets the same one however the file is saved or sorted, and equal rows are separate orders", () => {
  const ids = (file: string | Buffer) =>
    ordersIn(file)
      .map(({ id }) => id)
      .sort();
  const made = ids("From,To,kg\na,b,1500\na,b,1500\na,c,1\n");
  expect(new Set(made).size).toBe(3);
  expect(
    ids(
      workbook([
        ["Вес, т", "Откуда", "Куда"],
        [0.001, "a", "c"],
        [1.5, "a", "b"],
        [1.5, "a", "b"],
      ]),
    ),
  ).toEqual(made);
  expect(made).toMatchInlineSnapshot(`
    [
      "r32af94646214",
      "rd3f7819a44db",
      "rd3f7819a44db-2",
    ]
  `);
});

test("any cell gives an order or a problem, and never a crash", () => {
  const headers = [
    "Due",
    "Delivery window",
    "Weight",
    "Pickup lat",
    "Other load",
    "Loading time",
    "Needs",
    "Time zone",
  ];
  const text = fc.oneof(fc.string(), fc.stringMatching(/^[-\d.,:/ eTZ+°]{1,20}$/), fc.double({ noNaN: true }));
  const anyCell = fc.property(fc.constantFrom(...headers), text, (header, cell) => {
    const { orders, problems } = read(
      workbook([
        ["From", "To", "Pallets", header],
        ["a", "b", 1, cell],
      ]),
    );
    expect(orders.length === 1).toBe(problems.length === 0);
  });
  fc.assert(anyCell, { seed: 1, numRuns: 200 });
});
