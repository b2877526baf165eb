import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_UNPACKED_BYTES } from "../limits.ts";
import { at, ordersIn, read } from "../testing/reading.ts";
import { type TestCell, type TestSheet, workbook, workbookParts, zip } from "../testing/workbook.ts";

const HEADER = ["Order", "From", "To", "Weight (kg)", "Due"];
const DUE = "2027-01-13T16:30Z";
const sheet = (name: string, id = name): TestSheet => ({ name, rows: [HEADER, [id, "a", "b", 1.234, new Date(DUE)]] });
const book = (...sheets: TestSheet[]) => zip(workbookParts(sheets));
const dueOf = (cell: TestCell) => read(workbook([HEADER, ["A", "a", "b", 5, cell]]));

test.for([false, true])("dates are read with the 1904 system set to %s", (date1904) => {
  const [order] = ordersIn(zip(workbookParts([sheet("A")], { date1904 })));
  expect(order).toMatchObject({ load: { kg: 1.234 }, delivery: { due: at(DUE) } });
});

test.for([
  [46400.6875, DUE],
  [{ xml: 's="1"><v>46400.68749999</v>' }, DUE],
  [{ xml: 's="1"><v>46400</v>' }, "2027-01-13T00:00Z"],
  [{ xml: 's="2"><v>46400</v>' }, "2027-01-13T23:59:59Z"],
  [{ xml: 't="d" s="1"><v>2027-01-13T16:30:00.000Z</v>' }, DUE],
  [{ xml: 's="1"><f>NOW()</f><v>46400.6875</v>' }, DUE],
  [{ xml: 't="inlineStr"><is><r><t>13.01.2027</t></r><r><t>_x000A_16:30</t></r><rPh><t>x</t></rPh></is>' }, DUE],
] as const)("the cell %j is due at %s", ([cell, due]) => {
  expect(dueOf(cell).orders[0].delivery.due).toBe(at(due));
});

test.for(['t="e"><v>#REF!</v>', "><f>A1+1</f><v/>"])(
  "a formula with no good result is not taken for a blank",
  (xml) => {
    expect(dueOf({ xml }).problems).toMatchObject([{ row: 2, column: "E", message: expect.stringMatching(/formula/) }]);
  },
);

test("dates and times in separate cells are joined, and an id keeps the zeros that it shows", () => {
  const row = [{ xml: 's="4"><v>42</v>' }, "a", "b", 5, { xml: 's="2"><v>46400</v>' }, { xml: 's="3"><v>0.6875</v>' }];
  expect(ordersIn(workbook([[...HEADER, "Time"], row]))).toMatchObject([{ id: "000042", delivery: { due: at(DUE) } }]);
});

test("the one visible sheet with orders is read, and of several the user chooses", () => {
  const [notes, old] = [
    { name: "Notes", rows: [["Read me"]] },
    { ...sheet("Old"), hidden: true },
  ];
  expect(ordersIn(book(notes, old, sheet("New")))).toMatchObject([{ id: "New" }]);
  const two = book(notes, sheet("R&D"), sheet("Май"));
  expect(read(two).problems).toMatchObject([{ code: "sheet", option: { name: "sheet", choices: ["R&D", "Май"] } }]);
  for (const name of ["май", "3"]) expect(ordersIn(two, { sheet: name })).toMatchObject([{ id: "Май" }]);
  expect(read(two, { sheet: "June" }).problems).toMatchObject([{ code: "sheet" }]);
});

test("a merged place holds for each of its rows, but a merged weight is refused", () => {
  const rows = [HEADER, ["A", "depot", "b", 5], ["B", null, "c", 6], [], ["C", "yard", "d", 7], ["D", "yard", "e"]];
  const { orders, problems } = read(book({ name: "S", rows, merges: ["B2:B4", "D5:D6"] }));
  expect(orders.map(({ pickup }) => pickup.place)).toEqual(["depot", "depot", "yard"]);
  expect(problems).toMatchObject([{ row: 6, column: "D", message: expect.stringMatching(/merged/) }]);
});

test("a form with merged headers, numbered columns, a total and signatures is read", () => {
  const rows = [
    ["Реестр заявок от 12 января 2027 г."],
    [],
    ["№ п/п", "Заявка", "Погрузка", null, "Выгрузка", null, "Масса, т"],
    [null, null, "Широта", "Долгота", "Широта", "Долгота"],
    [1, 2, 3, 4, 5, 6, 7],
    [1, "З-1", 51.1, 39.1, 51.2, 39.2, 1.5],
    ["Итого:", null, null, null, null, null, 1.5],
    ["Составил", null, "Подпись"],
  ];
  const parts = workbookParts([{ name: "TDSheet", rows, merges: ["A3:A4", "B3:B4", "C3:D3", "E3:F3", "G3:G4"] }]);
  const file = zip(parts.map((part) => ({ ...part, name: part.name.replace("sharedStrings", "SharedStrings") })));
  expect(read(file)).toMatchObject({
    problems: [],
    orders: [{ id: "З-1", load: { kg: 1500 }, pickup: { lat: 51.1, lon: 39.1 }, delivery: { lat: 51.2, lon: 39.2 } }],
    notes: [{ values: ["№ п/п"] }, { code: "skipped-rows", values: ["5", "7", "8"] }],
  });
});

test("a workbook that unpacks past the limit is refused, whether it says so or lies", () => {
  const withSheet = (changes: object) =>
    zip(workbookParts([sheet("A")]).map((part) => (part.name.includes("sheet1") ? { ...part, ...changes } : part)));
  expect(read(withSheet({ statedSize: MAX_UNPACKED_BYTES })).problems).toMatchObject([{ code: "limit" }]);
  const { problems } = read(withSheet({ content: Buffer.alloc(1_000_000, " "), statedSize: 1000 }));
  expect(problems).toMatchObject([{ message: expect.stringMatching(/does not unpack to the size that it states/) }]);
});

test("other archives are refused by what they are", () => {
  expect(read(zip([{ name: "content.xml", content: "<a/>" }])).problems[0].message).toMatch(/\.ods/);
  expect(read(zip([{ name: "orders.csv", content: "a" }])).problems[0].message).toMatch(/ZIP archive/);
});

test("a damaged workbook is refused, or else read as it was written", () => {
  const file = book(sheet("A"));
  const expected = ordersIn(file);
  const damage = fc.property(fc.nat(file.length - 1), fc.nat(255), fc.boolean(), (position, byte, isCut) => {
    const { orders, problems } = read(
      isCut ? file.subarray(0, position) : Buffer.from(file).fill(byte, position, position + 1),
    );
    if (problems.length === 0) expect(orders).toEqual(expected);
  });
  fc.assert(damage, { seed: 1, numRuns: 300 });
});
