import { expect, test } from "vitest";
import { startFleet } from "../../../testing/test-fleet.ts";
import { exportedOrders, importText } from "../testing/fleet.ts";
import { fileWith, ordersIn, read } from "../testing/reading.ts";
import { workbook } from "../testing/workbook.ts";

test.for([
  "From;To;Weight;Loaded miles\na;b;41000;12",
  "From;To;Weight;Distance\na;b;41000;12 mi",
  "From;To;Weight\nToledo, OH;1 Elm St, Akron OH 44301;41000",
  "From;To;Weight\nToledo, Ohio;Toronto, ON;41000",
  "Origin City;Origin State;Dest City;Dest State;Weight\nReno;NV;Boise;ID;41000",
])("a weight with no unit is asked about in %j", (file) => {
  expect(read(`${file}\n`).problems).toMatchObject([
    { why: { code: "sheet.maybe-pounds" }, option: { name: "weightUnit" } },
  ]);
  expect(ordersIn(`${file}\n`, { weightUnit: "lb" })[0].load.kg).toBeCloseTo(18_597.3, 1);
});

test.for([
  "From;To;Weight;km;Last mile\na;b;18000;12;x",
  "From;To;Weight\nMünchen, DE;Köln, DE;18000",
  "From;To;Weight\nMilano, MI;Torino, TO;18000\nRoma, RM;Bari, BA;18000",
  "From;To;Weight;Miles\nToledo, OH;b;18000 kg;12",
])("the weights of %j are kilograms", (file) => expect(ordersIn(`${file}\n`)[0].load.kg).toBe(18_000));

test.for([
  ["Penalty", "500", "subcontractCost"],
  ["penalty.drop", "1000000", "subcontractCost"],
  ["Штраф за невыполнение", "500", "subcontractCost"],
  ["Late cost per minute", "2", "lateCostPerHour"],
  ["Hazmat", "Y", "needs.hazmat"],
  ["Equipment", "Reefer", "needs"],
  ["Температурный режим", "+2…+6", "needs"],
  ["LDM", "2,4", "load.ldm"],
  ["Weight (per box)", "12", "load.kg"],
  ["Gate slot", "08:00-09:00", "pickup.window"],
  ["Cut-off", "2027-01-13 16:00", "pickup.opens"],
  ["Duration", "15", "pickup.service"],
  ["Priority", "A", "priority"],
  ["Assigned to", "Van 1", "truck"],
  ["Status", "Cancelled", "ignore"],
])("a column %s with %s is asked about, and may be %s or ignored", ([header, cell, likeliest]) => {
  const file = `From;To;m3;${header}\na;b;1;${cell}\n`;
  const [question, ...others] = read(file).problems;
  expect([question.header, question.option?.choices?.[0], others]).toEqual([header, likeliest, []]);
  expect(ordersIn(file, { columns: { [header]: "ignore" } })[0].lateCostPerHour).toBeUndefined();
});

test.for([
  ["Invoice no;Salesperson;E-mail;Distance (km);Status", "R-17;Ann;a@b.c;12.50;Open"],
  ["Created;Order date;Actual arrival;Дата заявки", "2027-01-10 09:00;2027-01-10;10:30;10.01.2027"],
  ["Hazmat;Penalty;Gate slot", "No;0;"],
  ["Gross weight (kg);Net weight (kg)", "5;4"],
  ["Late cost per hour;Country;Type", "5;DE;Delivery"],
])("the columns %s raise no question", ([headers, cells]) =>
  expect(read(fileWith(headers, cells)).problems).toEqual([]),
);

test("a column of yes and no gives one need, and a bare duration takes the stated unit", () => {
  const orders = ordersIn(fileWith("Needs;ADR", "cold;yes", "cold;no", ";x"), { columns: { ADR: "needs.adr" } });
  expect(orders.map(({ needs }) => needs)).toEqual([["cold", "adr"], ["cold"], ["adr"]]);
  const file = "Address,kg,Duration\nMill,5,10\nInn,5,20\n";
  expect(read(file, { depot: "Yard" }).problems).toMatchObject([{ option: { name: "durationUnit" } }]);
  expect(ordersIn(file, { depot: "Yard", durationUnit: "min" })[0].delivery.service).toBe(600);
});

test("a town and its state are one place, and the state of an order is none", () => {
  const place = (file: string) => ordersIn(file)[0].delivery.place;
  expect(place("From,To city,State,Zip,lbs\na,Akron,OH,44301,5\n")).toBe("Akron, OH, 44301");
  expect(place("Откуда,Город доставки,Область доставки,кг\na,Троицк,Челябинская,5\n")).toBe("Троицк, Челябинская");
  expect(place("From,Dest City,Dest St,lbs\na,Akron,OH,5\n")).toBe("Akron, OH");
  expect(place("From,To,Delivery region,kg\na,Akron,North,5\n")).toBe("Akron");
  expect(place("From,To,State,kg\na,Akron,open,5\n")).toBe("Akron");
});

test("a NUL is no part of a cell", () => {
  const rows = [
    ["Order", "From", "To", "kg", "Note"],
    ["A_x0000_", "a", "b", 5, "Gate 2_x0000_"],
  ];
  for (const file of [workbook(rows), "Order,From,To,kg,Note\nA\0,a,b,5,Gate 2\0\0\n\0\0\0"]) {
    expect(ordersIn(file)).toMatchObject([{ id: "A", delivery: { note: "Gate 2" } }]);
  }
});

test("an answer is remembered for files with the same titles, until it is forgotten", async () => {
  const fleet = await startFleet();
  const file = (id: string) => `Order,From,To,Pallets,Penalty\n${id},depot,market,1,70\n`;
  const columns = { E: "subcontractCost" };
  await importText(fleet.operator, file("A"), { columns, check: true });
  expect(await importText(fleet.operator, file("A"))).toMatchObject({ imported: false, problems: [{ column: "E" }] });
  await importText(fleet.operator, file("A"), { columns, name: "monday.csv" });
  await fleet.stop();

  const { operator } = await startFleet(fleet.options);
  const { mappings } = await operator.run("mapping.list", {});
  expect(mappings).toMatchObject([{ holds: "orders", file: "monday.csv" }]);
  const reordered = await importText(operator, "PENALTY,Order,From,To,Pallets\n80,B,depot,market,1\n");
  expect(reordered).toMatchObject({
    imported: true,
    mapping: mappings[0].id,
    preview: [{ order: { subcontractCost: 80 } }],
  });
  expect(reordered.notes).toContainEqual(expect.objectContaining({ code: "remembered-columns", values: ["PENALTY"] }));
  expect((await importText(operator, file("C"), { remember: false })).ok).toBe(false);
  await importText(operator, file("C"), { columns: { Penalty: "ignore" } });
  expect((await importText(operator, file("D"))).columns[4].field).toBeUndefined();

  await operator.run("mapping.forget", { id: mappings[0].id });
  expect((await importText(operator, file("E"))).ok).toBe(false);
  expect(await importText(operator, file("D"))).toMatchObject({ ok: true, counts: { new: 0, known: 1 } });
  await expect(operator.run("mapping.forget", { id: mappings[0].id })).rejects.toThrow("no mapping");
});

test("an export raises no question", async () => {
  const { operator } = await startFleet();
  await importText(operator, "Order,From,To,Pallets,Due\nA,depot,market,1,2099-01-13\n");
  await operator.run("order.cancel", { id: "A" });
  expect(read(await exportedOrders(operator, { datedBy: "received" })).problems).toEqual([]);
});
