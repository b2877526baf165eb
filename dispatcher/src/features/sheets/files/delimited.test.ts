import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { MAX_FILE_BYTES, MAX_ROWS } from "../limits.ts";
import { ordersIn, read } from "../testing/reading.ts";

const HEADER = "Order,From,To,Weight (kg),Pieces";
const placesIn = (file: Buffer, options = {}) => ordersIn(file, options).map((o) => [o.pickup.place, o.delivery.place]);

test.for(["utf-8", "utf-16le", "utf-16be", "utf-32le", "windows-1251", "koi8-r", "cp866"])(
  "Russian text in %s is read, whatever the language of its header",
  (encoding) => {
    for (const header of ["Заказ;Откуда;Куда;Вес, кг", "ЗАКАЗ;ОТКУДА;КУДА;ВЕС, КГ", "order;from;to;kg"]) {
      const file = iconv.encode(`${header}\r\n1;Склад;Рынок\u00a0Южный;1\u00a0200\r\n`, encoding, {
        addBOM: encoding === "utf-32le",
      });
      expect(ordersIn(file)[0].load).toEqual({ kg: 1200 });
      expect(placesIn(file)).toEqual([["Склад", "Рынок Южный"]]);
    }
  },
);

test("Windows-1252 is told from Windows-1251", () => {
  expect(placesIn(iconv.encode(`${HEADER}\n1,Köln,Café Süd,5,1\n`, "windows-1252"))).toEqual([["Köln", "Café Süd"]]);
});

test("a stray byte in UTF-8 is a problem of its cell", () => {
  const file = Buffer.concat([Buffer.from(`${HEADER}\n1,Склад,Рынок`), Buffer.from([0xff]), Buffer.from(",5,1\n")]);
  expect(read(file).problems).toMatchObject([{ code: "encoding", row: 2, column: "C" }]);
});

test("an encoding that the text does not show is asked for", () => {
  const file = iconv.encode(`${HEADER}\n1,А-1,b,5,1\n`, "windows-1251");
  expect(read(file).problems).toMatchObject([{ code: "encoding", option: { name: "encoding" } }]);
  expect(placesIn(file, { encoding: "windows-1251" })).toEqual([["А-1", "b"]]);
  expect(read(file, { encoding: "utf-8" }).problems).toMatchObject([{ code: "encoding", row: 2, column: "B" }]);
});

test.for([
  "sep=|\r\nOrder|From|To|kg\r\n007|a, b|c|5",
  'Order\tFrom\tTo\tkg\r="007"\ta, b\tc\t5\r\x1a',
  '\ufeff"Order", "From", "To", "kg"\n007, "a,\nb" , c, 5,\n,,,\n',
  "Orders, week 3, north\n\nOrder;From;To;Weight, kg\n\u200b007 ;a, b;c;5\n",
])("the same order is read from %j", (file) => {
  expect(ordersIn(file)).toMatchObject([{ id: "007", pickup: { place: "a, b" }, load: { kg: 5 } }]);
});

test("rows are numbered as a spreadsheet program shows them", () => {
  const { problems } = read(`Title\n\n${HEADER}\n1,"two\nlines",b,5,1\n\n2,a,b,heavy,1\n`);
  expect(problems).toMatchObject([{ row: 6, column: "D", header: "Weight (kg)", value: "heavy" }]);
});

test.for([
  ["a stray separator", "1,a,b,5,183,\n2,a,b,5,1\n", 2],
  ["a quote that is never closed", '1,a,b,5,1\n2,"a,b,5,1\n', 3],
  ["a quote that swallows a row", '1,"a,b,5,1\n2,a",b,5,1\n', 2],
  ["a file that is cut short", "1,a,b,500,1\n2,a,b,5", 3],
] as const)("%s is a problem of its row", ([, rows, row]) => {
  expect(read(`${HEADER}\n${rows}`).problems).toMatchObject([{ code: "row", row }]);
});

test.for([
  ["\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", /old \.xls/],
  ["%PDF-1.7", /PDF/],
  ["<html><table>", /web page/],
  ['[{"id": 1}]', /JSON/],
  ["\x7fELF\x00\x00\xfe\x81", /neither text nor a workbook/],
  ["", /empty/],
  ["\n,,\n", /empty/],
  [HEADER, /no orders under the header/],
] as const)("%j is refused by what it is", ([start, cause]) => {
  expect(read(Buffer.from(start, "latin1")).problems).toMatchObject([
    { code: "file", message: expect.stringMatching(cause) },
  ]);
});

test("a file past a limit is refused whole", () => {
  const files = [
    Buffer.alloc(MAX_FILE_BYTES + 1),
    `${HEADER}\n${"1,a,b,5,1\n".repeat(MAX_ROWS + 1)}`,
    "a,".repeat(300),
  ];
  for (const file of files) expect(read(file)).toMatchObject({ orders: [], problems: [{ code: "limit" }] });
});
