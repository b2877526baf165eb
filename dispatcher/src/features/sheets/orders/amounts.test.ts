import { expect, test } from "vitest";
import { fileWith, ordersIn, read } from "../testing/reading.ts";

const weights = (file: string, options = {}) => ordersIn(file, options).map(({ load }) => load.kg);

test.for([
  "5183.5",
  "5183,5",
  "5,183.5",
  "5.183,5",
  "5 183,5",
  "5\u00a0183,50",
  "5\u202f183.5",
  "5'183.5",
  "5’183.5",
  "5.1835E+03",
  "5183.5kg",
  "5,1835 т",
  "'5183.5",
])("%s is 5183.5 kg", (cell) => expect(weights(fileWith("Weight (kg)", cell))).toEqual([5183.5]));

test.for(["heavy", "5 18", "1,23,4", "1.2.3", "5-6", "2x500", "5 m3", "-5", "1e400", "NaN"])(
  "%s is no weight",
  (cell) => {
    expect(read(fileWith("Weight (kg)", cell)).problems).toMatchObject([
      { code: "value", row: 2, column: "D", value: cell },
    ]);
  },
);

test("1,234 is read as its column, or else its file, shows; failing that the user is asked", () => {
  expect(weights(fileWith("Weight (kg)", "1,234", "2,5"))).toEqual([1.234, 2.5]);
  expect(weights(fileWith("Weight (kg);Revenue", "1,234;$10.50"))).toEqual([1234]);
  const open = fileWith("Weight (kg);Pickup lat;Pickup lon", "1,234;51.3547;39.1851", "2,345;51.3547;39.1851");
  expect(read(open).problems).toMatchObject([{ code: "decimal", option: { name: "decimal" } }]);
  expect(weights(open, { decimal: "comma" })).toEqual([1.234, 2.345]);
});

test.for([
  ["Weight, t", "1,5", 1500],
  ["Вес брутто (тн)", "0.25", 250],
  ["Tonnage", "2", 2000],
  ["weightLbs", "100", 45.359237],
  ["Weight;Unit", "2;t", 2000],
  ["Net weight, kg;Gross weight, kg", "900;950", 950],
] as const)("under %s, %s is %d kg", ([header, cell, kg]) => expect(weights(fileWith(header, cell))).toEqual([kg]));

test("weights with no unit are asked about, unless they are too heavy for tonnes", () => {
  const light = fileWith("Weight", "12", "20");
  expect(read(light).problems).toMatchObject([{ code: "weight-unit", option: { name: "weightUnit" } }]);
  expect(weights(light, { weightUnit: "t" })).toEqual([12_000, 20_000]);
  expect(read(fileWith("Weight", "12", "2000"))).toMatchObject({ problems: [], notes: [{ code: "assumed-kg" }] });
});

test("a weight for each box does not pass for the order's", () => {
  expect(read(fileWith("Weight (kg per box)", "12")).problems).toMatchObject([{ code: "header" }]);
});

test("volumes, own measures, money and durations are read with their units", () => {
  const headers = "Объём, л;load.crates;Other load;Стоимость, руб.;Loading time (min);Unloading duration";
  expect(ordersIn(fileWith(headers, '1500;4;"ldm=1,2; bags=3";1 200,50 ₽;15;1:30'))).toMatchObject([
    {
      load: { pallets: 1, m3: 1.5, crates: 4, ldm: 1.2, bags: 3 },
      revenue: 1200.5,
      pickup: { service: 900 },
      delivery: { service: 5400 },
    },
  ]);
});
