import { inWords } from "@haulbid/shared/reasons/words";
import { expect, test } from "vitest";
import { MAX_PROBLEMS_LISTED } from "./limits.ts";
import { fileWith, read } from "./testing/reading.ts";

test("a problem keeps the terminal's sentence, and has a page's words beside it", () => {
  const [{ message, why }] = read('[{"id": "A"}]').problems;
  expect(message).toBe("This is JSON, not a table. `haulbid order add --file` reads orders in JSON.");
  expect(inWords(why, "en")).toBe("This is JSON, not a table. Choose an .xlsx or .csv file.");
});

test("a value that the order's schema refuses nests the schema's reason", () => {
  expect(read(fileWith("Pieces;Min pieces", "2;3", "1e999;1")).problems).toMatchObject([
    {
      message: "The minPieces must not be above pieces.",
      why: { code: "sheet.value-refused", values: { why: { code: "field.above-pieces" } } },
    },
    { row: 3 },
  ]);
});

test("the columns that a table lacks are named in the page's language", () => {
  const [{ message, why }] = read("Order,Pieces\nA,1\n").problems;
  expect(message).toMatch(
    /^No column gives the pickup's .*, nor the delivery's place or both its coordinates, nor the load\. /,
  );
  expect(inWords(why, "ru")).toMatch(
    /^Не хватает столбцов: .* погрузки, а также адрес или обе координаты выгрузки, а также груз\. /,
  );
});

test("a note says how many it has left unnamed", () => {
  const extra = Array.from({ length: 22 }, (_, index) => `zz${index}`);
  const [{ message, why, values }] = read(fileWith(extra.join(";"), "x")).notes;
  expect(values).toEqual(extra.slice(0, 20));
  expect(message).toBe(`These columns are not read: ${values.join(", ")} and 2 more.`);
  expect(inWords(why, "ru")).toBe(`Не прочитаны столбцы: ${values.join(", ")} и ещё 2.`);
});

test("problems past the list's end are only counted", () => {
  const { problems, problemCount } = read(fileWith("Pieces", ...Array(300).fill("many")));
  expect([problems.length, problemCount]).toEqual([MAX_PROBLEMS_LISTED, 300]);
  expect(problems.at(-1)).toMatchObject({ message: "This is not a number.", why: { code: "sheet.not-a-number" } });
});
