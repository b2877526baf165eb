import { expect, test } from "vitest";
import { startFleet } from "../../../testing/test-fleet.ts";
import { importText } from "../testing/fleet.ts";
import { at, ordersIn, read } from "../testing/reading.ts";

const on = (day: number, clock = "00:00") => at(`2027-01-${day}T${clock}Z`);
const fromYard = (file: string, options = {}) => ordersIn(`${file}\n`, { depot: "Yard", ...options });

test.for([
  "Order;Order type;Date;Address;Time window from;Time window to;Duration (min);Weight (kg)\nA;D;13.01.2027;Mill;08:00;12:00;10;5\nB;P;13.01.2027;Mill;08:00;12:00;10;5",
  "Order No;Address Stop Type;Schedule date;Address;Time Window Start;Time Window End;Service Time (min);kg\nA;DELIVERY;2027-01-13;Mill;8:00 AM;12:00 PM;10;5\nB;PICKUP;2027-01-13;Mill;8:00 AM;12:00 PM;10;5",
  "ID;Activity;Day;Location;Start;End;Time at stop;kg\nA;Drop-off;2027-01-13;Mill;8:00;12:00;10 min;5\nB;Collection;2027-01-13;Mill;8:00;12:00;0:10;5",
  "Ref;Pickup;Delivery date;Delivery address;Earliest time;Latest time;Stop duration (min);kg\nA;FALSE;2027-01-13;Mill;8:00;12:00;10;5\nB;TRUE;2027-01-13;Mill;8:00;12:00;10;5",
  "Auftragsnummer;Auftragsart;Lieferdatum;Kunde;Zeitfenster von;Zeitfenster bis;Standzeit (min);Gewicht (kg)\nA;Lieferung;13.01.2027;Mill;8:00;12:00;10;5\nB;Abholung;13.01.2027;Mill;8:00;12:00;10;5",
  "№ заказа;Тип заявки;Дата;Адрес;Временное окно;Время обслуживания, мин;Вес, кг\nA;Доставка;13.01.2027;Mill;с 8 до 12;10;5\nB;Забор;13.01.2027;Mill;8-12;10;5",
  "id;type;date;address;time_window;service_duration_s;shipment_size.weight_kg\nA;;2027-01-13;Mill;08:00:00-12:00:00;600;5\nB;pickup;2027-01-13;Mill;08:00:00 - 12:00:00;600;5",
])("a row with one stop is a delivery from the depot or a collection to it: %j", (file) => {
  const stop = { place: "Mill", service: 600, window: [on(13, "08:00"), on(13, "12:00")] };
  const yard = { place: "Yard", window: [on(13), null] };
  expect(fromYard(file).map(({ id, load, pickup, delivery }) => ({ id, load, pickup, delivery }))).toEqual([
    { id: "A", load: { kg: 5 }, pickup: yard, delivery: stop },
    { id: "B", load: { kg: 5 }, pickup: stop, delivery: { ...yard, due: on(13, "23:59:59") } },
  ]);
});

test("with no depot, one question is asked for the whole file", () => {
  expect(read("Address,kg\nMill,5\nFarm,6\n").problems).toMatchObject([{ code: "depot", option: { name: "depot" } }]);
});

test("the depot is a position, a column's, or the end that a row leaves empty", () => {
  const ends = (file: string, depot?: string) =>
    ordersIn(file, { depot }).map(({ pickup, delivery }) => `${pickup.place ?? pickup.lat}>${delivery.place}`);
  expect(ends("Address,kg\nMill,5\n", "52.5,0.1")).toEqual(["52.5>Mill"]);
  expect(ends("Pickup address,kg\nMill,5\n", "Yard")).toEqual(["Mill>Yard"]);
  expect(ends("Depot,Customer,kg\nNorth,Mill,5\nSouth,Farm,5\n,Inn,5\n", "Yard")).toEqual([
    "North>Mill",
    "South>Farm",
    "Yard>Inn",
  ]);
  expect(ends("depot_id,Address,kg\n7,Mill,5\n", "Yard")).toEqual(["Yard>Mill"]);
  expect(ends("From,To,kg\n,Mill,5\nFarm,,5\nFarm,Mill,5\n", "Yard")).toEqual(["Yard>Mill", "Farm>Yard", "Farm>Mill"]);
});

test("a collection with no window is made on its day, and its contact and address are the pickup's", () => {
  const [{ pickup, delivery }] = fromYard(
    "Type,Date,Name,Address,City,State,Zip,Phone,kg\nPickup,2027-01-13,Inn,1 Elm St,Akron,OH,44301,555,5",
  );
  expect(pickup).toEqual({ place: "1 Elm St, Akron, OH, 44301", phone: "555", window: [on(13), on(13, "23:59:59")] });
  expect(delivery.phone).toBeUndefined();
});

test("the depot's job keeps the day and times that the sheet gives it", () => {
  const [early] = fromYard("Loading date,Delivery date,Address,kg\n2027-01-12,2027-01-13,Mill,5");
  expect([early.pickup.window, early.delivery.window]).toEqual([
    [on(12), null],
    [on(13), null],
  ]);
  expect(fromYard("Due,Address,kg\n2027-01-13,Mill,5")[0].pickup.window).toBeUndefined();
  expect(fromYard("Address,kg\nMill,5", { day: "2027-01-13" })[0].delivery.due).toBe(on(13, "23:59:59"));
});

test("who drove an order, and in what turn, is handed on and reserves nothing", () => {
  const { rows, problems } = read("Customer,kg,Driven by,Stop\nMill,5,Van 1,3\n", { depot: "Yard" });
  expect([problems, rows[0].item.order.truck]).toEqual([[], undefined]);
  expect(rows).toMatchObject([{ row: 2, item: { drivenBy: "Van 1", turn: 3 } }]);
});

test.for([
  "Order,Type,Address,Window,kg\nA,Pickup,Farm,21:00-23:00,5\nA,Delivery,Mill,04:00-06:00,5",
  "Order,Type,Address,Window,kg\nA,Delivery,Mill,04:00-06:00,-5\nA,Pickup,Farm,21:00-23:00,5",
  "id,type,address,time_window,kg,delivery_to\nA,pickup,Farm,21:00-23:00,,B\nB,delivery,Mill,1.04:00:00-1.06:00:00,5,",
  "Order ID,Type,Address,Window,kg,Related order\nB,D,Mill,04:00-06:00,5,A\nA,P,Farm,21:00-23:00,5,B",
  "ID,Type,Address,Window,kg,Pair ID\n1,P,Farm,21:00-23:00,5,A\n2,D,Mill,04:00-06:00,0,A",
])("two rows are one order: %j", (file) => {
  const { orders, problems, joinedRows } = read(`${file}\n`, { day: "2027-01-13" });
  expect([problems, joinedRows]).toEqual([[], 1]);
  expect(orders).toMatchObject([
    {
      id: "A",
      load: { kg: 5 },
      pickup: { place: "Farm", window: [on(13, "21:00"), on(13, "23:00")] },
      delivery: { place: "Mill", window: [on(14, "04:00"), on(14, "06:00")] },
    },
  ]);
});

test("several pickups for one delivery are an order each, beside rows that go by the depot", () => {
  const orders = fromYard(
    "id,type,address,kg,delivery_to\nA,pickup,Farm,5,C\nB,pickup,Inn,6,C\nC,delivery,Mill,11,\nD,delivery,Mill,1,",
  );
  expect(orders.map(({ id, load, pickup }) => `${id} ${load.kg} ${pickup.place}`)).toEqual([
    "A 5 Farm",
    "B 6 Inn",
    "D 1 Yard",
  ]);
});

test("rows that do not make an order are refused, each in its own row", () => {
  const rows = [
    "A,P,Farm,5,,X",
    "B,P,Farm,5,,",
    "B,D,Mill,6,,",
    "C,P,Farm,5,,",
    "C,D,Mill,5,soon,",
    "D,Task,Mill,5,,",
    "E,D,Mill,5,,",
    "E,P,Mill,5,,",
  ];
  const { problems } = read(`Order,Type,Address,kg,Window,Linked order\n${rows.join("\n")}\n`, { depot: "Yard" });
  expect(problems.map(({ column, row, why }) => `${column}${row} ${why.code}`)).toEqual([
    "F2 sheet.no-other-half",
    "D3 sheet.halves-differ",
    "E6 sheet.not-a-time",
    "B7 sheet.not-a-stop-type",
    "A9 sheet.repeated-id",
  ]);
});

test("stops at saved places are imported once, and an unknown depot or customer is named", async () => {
  const { operator } = await startFleet();
  await operator.run("place.add", { name: "Mill", lat: 1, lon: 21, phone: "555" });
  const file =
    "Date,Type,Customer,Pallets\n2099-01-13,Delivery,Mill,1\n2099-01-14,Delivery,Mill,1\n2099-01-14,Collection,Mill,1\n";
  expect((await importText(operator, file, { depot: "moon" })).problems).toMatchObject([
    { code: "depot", value: "moon" },
  ]);
  const unknown = await importText(operator, `${file}2099-01-14,Collection,Inn,1\n`, { depot: "depot" });
  expect(unknown.problems).toMatchObject([{ row: 5, header: "Customer", value: "Inn" }]);
  const { counts, preview } = await importText(operator, file, { depot: "depot" });
  expect(counts).toEqual({ rows: 3, new: 3, known: 0, bad: 0 });
  expect(await operator.run("order.show", { id: preview[2].order.id })).toMatchObject({ pickup: { phone: "555" } });
  expect((await importText(operator, file, { depot: "depot" })).counts).toMatchObject({ new: 0, known: 3 });
});

test("a stop's bare time opens a pickup and is due for a delivery, and each row of an order has its own day", () => {
  const rows = "7,Shipper,Toledo,OH,2027-01-13,08:00,900\n7,Consignee,Akron,OH,2027-01-15,14:00,\n";
  expect(ordersIn(`Load #,Stop type,City,State,Date,Appt,Weight (kg)\n${rows}`)).toMatchObject([
    {
      pickup: { place: "Toledo, OH", window: [on(13, "08:00"), on(13, "23:59:59")] },
      delivery: { place: "Akron, OH", window: [on(15), null], due: on(15, "14:00") },
    },
  ]);
});

test("a column that may name the other end is asked about before the depot stands in", () => {
  expect(read("Pickup store,Address,kg\nFarm,Mill,5\n", { depot: "Yard" }).problems).toMatchObject([
    { header: "Pickup store", option: { choices: ["pickup.place", "ignore"] } },
  ]);
});
