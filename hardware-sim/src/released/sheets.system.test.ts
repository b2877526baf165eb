import { beforeAll, describe, expect, test } from "vitest";
import { BUILD_TIMEOUT_MS, buildRelease } from "./testing/build.ts";
import { type Json, type Office, openOffice } from "./testing/office.ts";
import { type Programs, TODAY } from "./testing/programs.ts";
import { RELEASES } from "./testing/releases.ts";

/** Each is read otherwise today, or is asked about. */
const SHEETS: [titles: string, cells: string, answers?: object][] = [
  ["Pallets,Delivery date", "1,2099-01-16"],
  ["Pallets,Date", "2,2099-01-16"],
  ["Pallets,Date,Delivery from,Delivery until", "3,2099-01-16,22:00,02:00 +1"],
  ["Pallets,Date,Pickup from,Due", "4,2099-01-16,21:00,06:00"],
  ["Pallets,Origin state,Destination state", "5,IL,OH"],
  ["Pallets,Lieferdatum,Priority", "6,16.01.2099,2"],
  ["Pallets,Date", "7,02/01/2099", { dateOrder: "dmy" }],
  ["Pallets,Penalty", "8,500", { columns: { Penalty: "subcontractCost" } }],
  ["Pallets,Gate slot", "9,2099-01-16 08:00-09:00", { columns: { "Gate slot": "delivery.window" } }],
  ["Weight,Miles", "41000,140", { weightUnit: "lb" }],
  ["Pallets,Lieferdatum,Liefertermin", "10,16.01.2099,17.01.2099"],
];
const FILES = SHEETS.flatMap(([titles, cells, answers], index) => [
  { text: `Order,From,To,${titles}\nA${index},km0,km10,${cells}\n`, answers },
  { text: `From,To,${titles}\nkm0,km10,${cells}\nkm0,km10,${cells}\n`, answers },
]);

function send(office: Office, text: string, more: object = {}): Promise<Json> {
  return office.run("order.import", { file: Buffer.from(text).toString("base64"), timeZone: "UTC", ...more });
}

describe.each(RELEASES)("a file that release $version has imported", (release) => {
  let released: Programs;
  beforeAll(async () => {
    released = await buildRelease(release);
  }, BUILD_TIMEOUT_MS);

  test("adds nothing today, with today's questions answered or not, and a new row is read rightly", async () => {
    const office = await openOffice().start(released);
    for (const { text } of FILES) expect((await send(office, text)).imported, text).toBe(true);
    await office.stop();
    await office.start(TODAY);
    const nothing = { problems: [], imported: true, counts: { new: 0, bad: 0 }, updateCount: 0 };
    for (const { text, answers } of FILES) {
      for (const more of answers ? [{}, answers] : [{}])
        expect(await send(office, text, more), text).toMatchObject(nothing);
    }

    const opens = Date.parse("2099-01-16T00:00Z") / 1000;
    const grown = await send(office, `${FILES[1].text}km0,km20,1,2099-01-16\n`);
    expect(grown.counts).toMatchObject({ new: 1, known: 2 });
    expect(await office.run("order.show", { id: grown.preview[2].order.id })).toMatchObject({ delivery: { opens } });
    const pounds = await send(office, "From,To,Weight,Miles\nkm0,km10,41000,140\nkm0,km20,39000,150\n");
    expect(pounds.problems).toMatchObject([{ row: 3, code: "weight-unit" }]);
    expect(await send(office, FILES[0].text, { update: true })).toMatchObject({ imported: true, updateCount: 1 });
    expect(await office.run("order.show", { id: "A0" })).toMatchObject({ delivery: { opens } });
  });
});
