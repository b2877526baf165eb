import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { buildAddresses } from "../build/build-addresses.ts";
import { at, writeTowns } from "../testing/town.ts";
import { AddressIndex } from "./address-index.ts";

const folder = mkdtempSync(join(tmpdir(), "haulbid-"));
let index: AddressIndex;
beforeAll(async () => {
  await buildAddresses(writeTowns(folder), folder, undefined);
  index = AddressIndex.open(folder) as AddressIndex;
});
afterAll(() => {
  index.close();
  rmSync(folder, { recursive: true });
});

test.each([
  ["MUEHLENSTRASSE 4 AUENTAL", 0.1, 0.01],
  ["auental, muhlen str., 4", 0.1, 0.01],
  ["4 Mühlenstr, 1234", 0.1, 0.01],
  ["Mühlenstr.6 A, D-01234 Auental, Deutschland", 0.2, 0.02],
  ["Mühlenstraße 12, Auental", 0.3, 0.02],
  ["Mülhenstraße 4, Bergheim", 9, 0],
  ["Mühlenstrase 4, Berghiem", 9, 0],
  ["Bäckerei Korn, Mühlenstraße 4, Auental", 0.1, 0.01],
  ["Alte Mühlenstr. 4", 0.1, 0.3],
  ["Sankt Anna Weg 1", 0.2, 0.3],
  ["Einöde 2, Auental", 0.5, 0.3],
  ["Talgasse 8, 01234", 0.6, 0.3],
  ["1600 N Mill Rd, Oakham", 20.2, 0],
  ["Flat 2, 5 Saint Johns St, Elmford cb12ab", 21.2, 0],
  ["г. Заречье, Зеленая ул., д. 7, корп. 2, кв. 15", 30, 0],
  ["пер. Зеленый 7 г Заречье", 30, 0.1],
  ["пр-т Толстого Льва, 3a", 30, 0.2],
  ["8 Марта 8", 30, 0.3],
  ["ул. 2-я Садовая, д.5, стр. 1", 30, 0.4],
])("%s is a house, and its label finds the same", (text, x, y) => {
  const { sure } = index.find(text);
  expect(sure).toMatchObject({ ...at(x, y), match: "house" });
  expect(index.find(sure?.label as string).sure).toEqual(sure);
});

test.each([
  ["two towns have it", "Mühlenstraße 4", /Auental.*Bergheim|Bergheim.*Auental/],
  ["another town has the street, if not the number", "Eichenweg 3", /Auental.*Bergheim/],
  ["it is in another town", "Buchenweg 3, Auental", /Bergheim/],
  ["the town is not on the map", "Alte Mühlenstraße 4, Fernstadt", /Auental/],
  ["the postcode is another's", "Alte Mühlenstraße 4, 05678 Auental", /01234/],
  ["a typo fits two streets", "Echenweg 3, Auental", /Eichen.*Eschen|Eschen.*Eichen/],
  ["a typo is another street's name", "Eschenweg 7, Bergheim", /Eichenweg 7/],
  ["a word is left over", "Neue Mühlenstraße 4, Auental", /Mühlenstraße 4/],
  ["the kind of street differs", "Eichenstraße 3, Auental", /Eichenweg 3/],
  ["the number lacks its letter", "Mühlenstraße 6, Auental", /6a/],
  ["the name is only begun", "Толстого 3а", /Льва Толстого 3А/],
  ["the number in the name differs", "3-я Садовая улица 5с1", /2-я Садовая/],
])("a match is doubtful when %s", (_why, text, shown) => {
  const { sure, candidates } = index.find(text);
  expect(sure).toBeUndefined();
  expect(candidates.map(({ label }) => label).join()).toMatch(shown);
});

test("a match to the street or the town alone says so", () => {
  expect(index.find("Mühlenstraße 99, Auental").sure).toEqual({
    ...at(0.5, 0),
    label: "Mühlenstraße, 01234 Auental",
    match: "street",
  });
  expect(index.find("oakham").sure).toEqual({ ...at(20, 0), label: "Oakham", match: "town" });
  expect(index.find("Mondallee 1, Oakham")).toMatchObject({ candidates: [{ match: "town" }] });
});

test.each(["", '" OR * NEAR(', "12", "ул.", "%_\\", "a ".repeat(50)])("the text %j finds nothing", (text) => {
  expect(index.find(text)).toEqual({ candidates: [] });
});

test("a point is named after a house only if one is near", () => {
  expect(index.nearest(at(0.19, 0.03))?.label).toBe("Mühlenstraße 6a, 01234 Auental");
  expect(index.nearest(at(5, 0))).toBeUndefined();
});

test("a build leaves only the index", () => {
  expect(readdirSync(folder).sort()).toEqual(["addresses.sqlite", "towns.osm.pbf"]);
});
