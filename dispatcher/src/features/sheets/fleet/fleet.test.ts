import { parseWeek } from "@haulbid/shared/input/week-text";
import { expect, test } from "vitest";
import { startFleet } from "../../../testing/test-fleet.ts";
import type { ReadOptions } from "../options.ts";
import { readFleet } from "./read-fleet.ts";

const read = (text: string, options: ReadOptions = {}) => readFleet(Buffer.from(text), options);

function trucksIn(text: string, options?: ReadOptions) {
  const { rows, problems } = read(text, options);
  expect(problems).toEqual([]);
  return rows.map(({ item }) => item.truck);
}

const base64 = (text: string) => Buffer.from(text).toString("base64");

test("a list in Russian, with tonnes and decimal commas, gives a truck's settings", () => {
  const header =
    "Госномер;Водитель;Грузоподъёмность, т;Паллет;Полная масса, т;Высота, см;Стоимость, руб/км;Ставка в час;График;Обед;Гараж";
  expect(
    trucksIn(`${header}\nА123ВС;Иванов;5,5;12;12;360;28,5;400;пн-пт с 8 до 17;12:00-14:00=45 мин;55.75, 37.61\n`),
  ).toEqual([
    {
      ...{
        id: "А123ВС",
        driver: "Иванов",
        capacity: { kg: 5500, pallets: 12 },
        vehicle: { weightKg: 12_000, heightM: 3.6 },
      },
      ...{ costPerKm: 28.5, costPerHour: 400, calendar: { week: parseWeek("Mon-Fri 8-17") }, skills: [], kgPer: {} },
      ...{ breaks: [{ window: ["12:00", "14:00"], seconds: 2700 }], end: { lat: 55.75, lon: 37.61 } },
    },
  ]);
});

test("pounds, feet and miles are converted, and a shift may stand in three columns", () => {
  const [truck] = trucksIn(
    `Unit #;Payload (lb);GVWR (lb);Height;Cost per mile;HOS;Days;Start;End\nT-7;10000;26000;13' 6";$1.61;US;Mon-Fri;6:00 AM;4:00 PM\n`,
  );
  expect(truck).toMatchObject({ id: "T-7", hours: "us", calendar: { week: parseWeek("Mon-Fri 06:00-16:00") } });
  expect([truck.capacity.kg, truck.vehicle?.heightM, truck.costPerKm].map((value) => value?.toFixed(2))).toEqual([
    "4535.92",
    "4.11",
    "1.00",
  ]);
});

test.each([
  ["Truck,Payload,Cost per mile\na,41000,2", "weightUnit"],
  ["Truck,Payload\na,9", "weightUnit"],
  ["Truck,Pallets,Weight (kg)\na,4,3500", "columns"],
  ["Truck,Pallets,Rate\na,4,25", "columns"],
  ["Truck,Pallets,Fuel cost per km\na,4,0.3", "columns"],
  ["Truck,Pallets,Quantity\na,4,3", "columns"],
  ['Truck,Payload (kg)\na,"1,200"', "decimal"],
])("%j is asked about", (text, option) => {
  expect(read(`${text}\n`).problems.map((problem) => problem.option?.name)).toEqual([option]);
});

test("what says nothing of the road or the load is left unread", () => {
  const [truck] = trucksIn(
    "Vehicle,Vehicle type,Payload,Empty weight,Body height,Cost per month,Max hours per day,Speed (km/h),Pallets per day\na,Van,1200,2100,1.9,900,9,80,30\n",
  );
  expect(truck).toEqual({ id: "a", capacity: { kg: 1200 }, costPerKm: 1, skills: [], kgPer: {} });
});

test("trucks after an empty row are read, and a total and a signature are not", () => {
  const text = "Our fleet\n\nTruck,Pallets\nLorry 1,18\nLorry 2,18\n\nVan 1,4\nTotal,40\n\nChecked by A. Lee\n";
  expect(trucksIn(text).map(({ id }) => id)).toEqual(["Lorry 1", "Lorry 2", "Van 1"]);
});

test("each bad cell is named by its row and column", () => {
  const rows = [
    "a,900,3500,2.6,EU,8-17",
    "A,900,,,,",
    "b,,,,,",
    "c,9000,3500,,,",
    "d,900,,12,,",
    "e,900,,,some,",
    "f,900,,,,9-5",
    "g,-1,,,,",
  ];
  const { problems } = read(`Truck,Payload (kg),Gross weight (kg),Height,Driving hours,Shift\n${rows.join("\n")}\n`);
  expect(problems.map(({ row, column }) => `${column}${row}`)).toEqual(["A3", "B4", "B5", "D6", "E7", "F8", "B9"]);
});

test("an import adds all its trucks or none, each with a secret, and a repeat adds nothing", async () => {
  const { operator } = await startFleet();
  await operator.run("place.add", { name: "Yard", lat: 0.5, lon: 20 });
  const list = (base: string, pallets = 4) => ({
    file: base64(`Truck,Driver,Pallets,Shift,Base\nv1,Ann,${pallets},8-17,yard\nv2,,4,,${base}\n`),
  });
  const ids = async () => (await operator.run("truck.list", {})).trucks.map(({ id }) => id);
  expect((await operator.run("truck.import", list("Nowhere"))).problems).toMatchObject([
    { row: 3, column: "E", code: "place" },
  ]);
  expect((await operator.run("truck.import", { ...list(""), check: true })).trucks).toEqual([
    { id: "v1" },
    { id: "v2" },
  ]);
  expect(await ids()).toEqual([]);
  const { trucks } = await operator.run("truck.import", list(""));
  expect(trucks[0].settings).toMatchObject({ id: "v1", capacity: { pallets: 4 }, secret: expect.any(String) });
  expect(await operator.run("truck.import", list(""))).toMatchObject({
    ok: true,
    counts: { new: 0, known: 2 },
    trucks: [],
  });
  expect((await operator.run("truck.import", list("", 5))).problems).toMatchObject([{ row: 2, code: "conflict" }]);
  expect(await ids()).toEqual(["v1", "v2"]);
});

test("a truck with no unit goes to the fleet's host, and gets a link in place of a file", async () => {
  const { operator } = await startFleet();
  const file = base64("Машина;Паллеты;Есть блок\nown;4;да\nhired;4;нет\n");
  expect((await operator.run("truck.import", { file })).problems).toMatchObject([
    { row: 3, why: { code: "fleet-list.no-host" } },
  ]);
  await operator.run("host.add", { id: "office" });
  const { trucks } = await operator.run("truck.import", { file });
  expect(trucks.map(({ host, settings, link }) => [host, !!settings, !!link])).toEqual([
    [undefined, true, false],
    ["office", false, true],
  ]);
  expect((await operator.run("truck.import", { file })).counts.known).toBe(2);
});

test("what was said of a column is remembered for the next list", async () => {
  const { operator } = await startFleet();
  const list = (id: string) => ({ file: base64(`Truck,Pallets,Weight (kg)\n${id},4,1200\n`) });
  await operator.run("truck.import", { ...list("a"), columns: { C: "capacity.kg" } });
  expect((await operator.run("truck.import", list("b"))).trucks[0].settings?.capacity).toEqual({
    pallets: 4,
    kg: 1200,
  });
});
