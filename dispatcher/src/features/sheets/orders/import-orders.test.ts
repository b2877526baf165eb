import { expect, test } from "vitest";
import { enrol, startFleet } from "../../../testing/test-fleet.ts";
import { importText, orderIds } from "../testing/fleet.ts";

const HEADER = "Order,From,To,Weight (kg)\n";

test("a check stores nothing, and a file imported twice adds nothing", async () => {
  const { operator } = await startFleet();
  const file = `${HEADER}A,Depot,market,5\nB,depot,harbour,6\n`;
  expect(await importText(operator, file, { check: true })).toMatchObject({
    ok: true,
    imported: false,
    counts: { new: 2 },
  });
  expect(await orderIds(operator)).toEqual([]);
  expect(await importText(operator, file)).toMatchObject({ imported: true, counts: { new: 2, known: 0 } });
  await enrol(operator, "t1");
  await operator.run("order.reserve", { id: "A", truck: "t1" });
  expect(await importText(operator, `${file}C,depot,market,7\n`)).toMatchObject({
    counts: { rows: 3, new: 1, known: 2, bad: 0 },
    preview: [{ row: 2, known: true }, { known: true }, { known: false, order: { id: "C" } }],
    notes: [{ code: "unlimited-measure", values: ["kg"] }],
  });
  expect(await orderIds(operator)).toEqual(["A", "B", "C"]);
});

test("a row that repeats an order with details is known, and leaves the details", async () => {
  const { operator } = await startFleet();
  const jobs = { pickup: { place: "depot", phone: "555 0100" }, delivery: { place: "market", note: "Gate 2" } };
  await operator.run("order.add", { orders: [{ id: "A", load: { kg: 5 }, customer: "Acme", ...jobs }] });
  expect(await importText(operator, `${HEADER}A,depot,market,5\n`)).toMatchObject({ ok: true, counts: { known: 1 } });
  expect(await operator.run("order.show", { id: "A" })).toMatchObject({
    customer: "Acme",
    delivery: { note: "Gate 2" },
  });
});

test("an unknown place is blamed on its own column", async () => {
  const { operator } = await startFleet();
  const { problems } = await importText(operator, `${HEADER}A,moon,market,5\nB,depot,mars,5\n`);
  expect(problems).toMatchObject([
    { header: "From", value: "moon", message: expect.stringMatching(/^Unknown place "moon"; .*\.$/) },
    { header: "To", value: "mars" },
  ]);
});

test("a file with no ids adds its orders once, even when sent twice at the same moment", async () => {
  const { operator } = await startFleet();
  const file = "From,To,kg\ndepot,market,5\ndepot,market,5\n";
  const reports = await Promise.all([importText(operator, file), importText(operator, file)]);
  expect(reports.map(({ counts }) => counts.new).sort()).toEqual([0, 2]);
  expect(await orderIds(operator)).toHaveLength(2);
});

test("one bad row keeps out the whole file, and the ledger's objections are listed with the file's own", async () => {
  const { operator } = await startFleet();
  await importText(operator, `${HEADER}A,depot,market,5\n`);
  const rows = [
    "B,depot,market,5,",
    "A,depot,market,6,",
    "C,depot,moon,5,",
    "D,depot,market,x,",
    "E,depot,market,5,t9",
  ];
  expect(await importText(operator, ["Order,From,To,kg,Truck", ...rows].join("\n"))).toMatchObject({
    ok: false,
    imported: false,
    counts: { new: 1, bad: 4 },
    problems: [
      {
        row: 3,
        column: "A",
        code: "conflict",
        message: expect.stringContaining("differs in: load."),
        why: { code: "sheet.order-differs", values: { terms: [{ code: "sheet.term.load" }] } },
        option: { name: "idPrefix" },
      },
      { row: 4, column: "C", code: "place", value: "moon", why: { values: { why: { code: "place.unknown" } } } },
      { row: 5, column: "D", code: "value" },
      { row: 6, column: "E", value: "t9" },
    ],
  });
  await importText(operator, `${HEADER}A,depot,market,6\n`, { idPrefix: "may-" });
  expect(await orderIds(operator)).toEqual(["A", "may-A"]);
});

test("an upload is put together from its chunks, each taken once", async () => {
  const { operator } = await startFleet();
  const { upload, bytes: offset } = await operator.run("file.upload", { data: btoa(HEADER) });
  const rest = { upload, offset, data: btoa("A,depot,market,5\n") };
  for (const _ of [1, 2]) await operator.run("file.upload", rest);
  await expect(operator.run("file.upload", { ...rest, offset: 999 })).rejects.toThrow("go on from there");
  expect(await operator.run("order.import", { upload })).toMatchObject({ imported: true, counts: { rows: 1 } });
  await expect(operator.run("order.import", { upload: "other" })).rejects.toThrow("send the file again");
  await expect(operator.run("order.import", { file: "a,b\n" })).rejects.toThrow("must be base64");
  await expect(operator.run("order.import", { upload, timeZone: "IST" })).rejects.toThrow("not a known time zone");
});
