import { expect, test } from "vitest";
import { anOrder, startFleet } from "../../testing/test-fleet.ts";
import { importText } from "../sheets/testing/fleet.ts";
import { workbook } from "../sheets/testing/workbook.ts";

const YARD = { name: "Зелёный двор", lat: 1, lon: 21 };

test("a saved place works wherever a name does, in any letter case, until it is removed", async () => {
  const { operator } = await startFleet();
  expect(await operator.run("place.add", YARD)).toEqual({ id: YARD.name, added: true });
  expect(await operator.run("place.add", YARD)).toMatchObject({ added: false });
  const place = { id: YARD.name, lat: 1, lon: 21 };
  expect((await operator.run("place.list", { search: "ДВОР" })).places).toEqual([{ ...place, saved: true }]);
  await operator.run("order.add", { orders: [anOrder("A", { pickup: { place: "зеленый двор" } })] });
  await operator.run("truck.add", { id: "t1", capacity: {}, end: YARD.name });
  expect((await operator.run("truck.show", { id: "t1" })).end).toMatchObject({ lat: 1, lon: 21 });
  await operator.run("place.remove", { name: YARD.name });
  expect((await operator.run("order.show", { id: "A" })).pickup.place).toEqual(place);
  const late = operator.run("order.add", { orders: [anOrder("B", { pickup: { place: YARD.name } })] });
  await expect(late).rejects.toThrow("unknown place");
  await expect(operator.run("place.remove", { name: YARD.name })).rejects.toThrow("no saved place");
});

test("a place moves only when told to, and trucks can then tell it from its old position", async () => {
  const { operator } = await startFleet();
  const file = `Order,From,To,kg\nA,${YARD.name},market,5\n`;
  await operator.run("place.add", YARD);
  await importText(operator, file);
  await expect(operator.run("place.add", { ...YARD, lat: 2 })).rejects.toThrow("is saved at 1,21");
  await operator.run("place.add", { ...YARD, lat: 2, replace: true });
  expect((await importText(operator, `${file}B,${YARD.name},market,5\n`)).counts).toMatchObject({ new: 1, known: 1 });
  expect((await operator.run("order.show", { id: "B" })).pickup.place).toEqual({
    id: `${YARD.name} (2)`,
    lat: 2,
    lon: 21,
  });
});

test("a name may be neither the map's nor coordinates", async () => {
  const { operator } = await startFleet();
  await expect(operator.run("place.add", { ...YARD, name: "Depot" })).rejects.toThrow("the map has a place");
  await expect(operator.run("place.add", { ...YARD, name: "1.5, 21.5" })).rejects.toThrow("look like coordinates");
});

test("places are imported all or none, and once", async () => {
  const { operator } = await startFleet();
  const rows = [
    ["Название", "Адрес", "Координаты"],
    ["Склад", "ул. Мира, 1", "1.5, 21.5"],
    ["Рынок", null, "1,6; 21,6"],
  ];
  const send = (more: (string | null)[][], replace = false) =>
    operator.run("place.import", { file: workbook([...rows, ...more]).toString("base64"), replace });
  expect(
    (
      await send([
        ["склад", null, "1.7, 21.7"],
        ["Порт", null, "море"],
      ])
    ).problems,
  ).toMatchObject([
    { row: 4, column: "A", code: "duplicate" },
    { row: 5, column: "C", code: "value" },
  ]);
  expect((await send([])).counts).toMatchObject({ new: 2, known: 0 });
  rows[2][2] = "1.9, 21.9";
  expect((await send([])).problems).toMatchObject([{ row: 3, code: "conflict", option: { name: "replace" } }]);
  expect((await send([], true)).counts).toMatchObject({ new: 1, known: 1 });
});
