import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { anOrder, startFleet, townFolder } from "../testing/test-fleet.ts";
import { at, buildTowns } from "./addresses/testing/town.ts";
import { exportedOrders, importText } from "./sheets/testing/fleet.ts";

const folder = mkdtempSync(join(tmpdir(), "haulbid-"));
let map: string;
beforeAll(async () => {
  map = await buildTowns(folder);
}, 60_000);
afterAll(() => rmSync(folder, { recursive: true }));

const MILL = "Mühlenstraße 4, 01234 Auental";
const orderTo = (place: string, id = "A") => ({
  orders: [anOrder(id, { pickup: { place: "Mühlenstr. 4, Auental" }, delivery: { place } })],
});

test("an order takes addresses, tells of a street alone, and is refused with the candidates in doubt", async () => {
  const { operator } = await startFleet({ map });
  const { orders } = await operator.run("order.add", orderTo("Mühlenstraße 99, Auental"));
  expect(orders[0].addresses).toMatchObject({ pickup: { match: "house" }, delivery: { match: "street" } });
  const shown = await operator.run("order.show", { id: "A" });
  expect(shown.pickup.place).toEqual({ id: MILL, ...at(0.1, 0.01) });
  expect(JSON.stringify(shown)).toContain("Mühlenstraße 99, Auental");
  await expect(operator.run("order.add", orderTo("Mühlenstraße 4", "B"))).rejects.toThrow(
    /delivery.place: no sure match.*Bergheim/,
  );
});

test("a choice settles an address in a file, is remembered in any spelling, and can be forgotten", async () => {
  const { operator } = await startFleet({ map });
  const file = `Order;From;To;Weight (kg)\nA;${MILL};Mühlenstraße 4;5\nB;${MILL};Hinter der Scheune;5\n`;
  const { problems } = await importText(operator, file);
  expect(problems.map(({ address }) => [address?.text, address?.candidates.length])).toEqual([
    ["Mühlenstraße 4", 2],
    ["Hinter der Scheune", 0],
  ]);
  await operator.run("address.choose", {
    text: "MUEHLENSTRASSE 4",
    ...at(9, 0),
    label: "Mühlenstraße 4, 05678 Bergheim",
  });
  await operator.run("address.choose", { text: "Hinter der Scheune", ...at(1, 1) });
  expect(await importText(operator, file)).toMatchObject({ imported: true, counts: { new: 2 } });
  const places = (await operator.run("order.list", {})).orders.map(({ delivery }) => delivery.place.id);
  expect(places).toEqual(["Hinter der Scheune (10.01000,20.01000)", "Mühlenstraße 4, 05678 Bergheim"]);
  for (const again of [file, await exportedOrders(operator)])
    expect((await importText(operator, again)).counts).toMatchObject({ known: 2 });
  await operator.run("address.forget", { text: "Mühlenstraße 4" });
  expect((await operator.run("address.find", { text: "Mühlenstraße 4" })).sure).toBeUndefined();
});

test.each([
  [
    "Pickup street;Pickup house number;Pickup postcode;Pickup city;Delivery address;Delivery city",
    "Mühlenstraße;4;1234;Auental;Mühlenstraße 4;Bergheim",
  ],
  ["From street;No;Postcode;To street;No;Postcode", "Mühlenstraße;4.0;1234.0;Mühlenstraße;4,00;5 678"],
  ["From;Street;No;Town;To;Postcode", "A firm;Mühlenstraße;4;Auental;Mühlenstraße 4;05678"],
  ["Город погрузки;Улица погрузки;Дом погрузки;Куда", "Auental;Mühlenstraße;4;Mühlenstraße 4, Bergheim"],
])("an address may stand in the columns %s", async (header, row) => {
  const { operator } = await startFleet({ map });
  const file = `Order;${header};Weight (kg)\nA;${row};5\n`;
  expect(await importText(operator, file)).toMatchObject({ problems: [], counts: { new: 1 } });
  expect(await operator.run("order.show", { id: "A" })).toMatchObject({
    pickup: { place: at(0.1, 0.01) },
    delivery: { place: at(9, 0) },
  });
  expect(await importText(operator, file)).toMatchObject({ problems: [], counts: { known: 1 } });
});

test("a file that was imported while its streets went unread adds nothing", async () => {
  const { operator } = await startFleet({ map });
  for (const name of ["Auental", "Shop"]) await operator.run("place.add", { name, ...at(name.length, 2) });
  const file = "Pickup city;Pickup street;To;Delivery street;Weight (kg)\nAuental;Mühlenstraße 4;Shop;Buchenweg 3;5\n";
  expect((await importText(operator, file, { columns: { B: "ignore", D: "ignore" } })).counts.new).toBe(1);
  expect(await importText(operator, file)).toMatchObject({ problems: [], counts: { new: 0, known: 1 } });
});

test("places are saved by their addresses, with a note for a street alone", async () => {
  const { operator } = await startFleet({ map });
  const text = "Name;Street;Postcode;Town\nMill;Mühlenstraße 4;01234;Auental\nShed;Mühlenstraße 99;01234;Auental\n";
  const report = await operator.run("place.import", { file: Buffer.from(text).toString("base64") });
  expect(report).toMatchObject({
    imported: true,
    notes: [{ code: "rough-addresses", values: ["Mühlenstraße 99, 01234 Auental"] }],
  });
  await operator.run("place.add", { name: "Yard", address: "Buchenweg 3" });
  expect((await operator.run("place.list", {})).places).toMatchObject([at(0.1, 0.01), at(0.5, 0), at(9, 0.2)]);
});

test("a map with no index says that a rebuild adds one", { timeout: 60_000 }, async () => {
  const { operator } = await startFleet({ map: await buildTowns(townFolder().data, []) });
  await expect(operator.run("order.add", orderTo(MILL))).rejects.toThrow("building it again");
});

async function startGeocoder(answer: unknown, status = 200) {
  const asked: URL[] = [];
  const server = createServer((request, response) => {
    asked.push(new URL(request.url as string, "http://localhost"));
    response.writeHead(status).end(JSON.stringify(answer));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return { asked, geocoder: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

const ANSWERS = {
  nominatim: [{ lat: "10.02", lon: "20.02", address: { road: "Neubauweg", house_number: "1", village: "Auental" } }],
  photon: {
    features: [
      {
        geometry: { coordinates: [20.02, 10.02] },
        properties: { osm_id: 1, street: "Neubauweg", housenumber: "1", city: "Auental" },
      },
    ],
  },
};

test.each(["nominatim", "photon"] as const)(
  "%s is asked once for what the map lacks, and believed only for that house",
  async (geocoderKind) => {
    const { asked, geocoder } = await startGeocoder(ANSWERS[geocoderKind]);
    const { operator } = await startFleet({ map, geocoder, geocoderKind });
    await operator.run("address.find", { text: "Neubauw" });
    for (const id of ["A", "B"]) await operator.run("order.add", orderTo("Neubauweg 1, Auental", id));
    expect(asked.map(({ searchParams }) => searchParams.get("q"))).toEqual(["Neubauweg 1, Auental"]);
    expect((await operator.run("order.show", { id: "B" })).delivery.place).toMatchObject(at(2, 2));
    const { problems } = await importText(operator, `Order;From;To;Weight (kg)\nC;${MILL};Neubauweg 2, Auental;5\n`);
    expect(problems[0].address?.candidates[0]).toMatchObject(at(2, 2));
  },
);

test.each([
  [500, "gave no answer (HTTP 500)"],
  [200, "does not answer as nominatim does"],
])("a geocoder that fails with %i is named in the refusal", async (status, words) => {
  const { geocoder } = await startGeocoder({}, status);
  const { operator } = await startFleet({ map, geocoder });
  await expect(operator.run("order.add", orderTo("Neubauweg 1"))).rejects.toThrow(words);
});
