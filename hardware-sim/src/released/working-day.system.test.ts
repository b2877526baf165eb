import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { everyDay } from "@haulbid/shared/model/week";
import { beforeAll, describe, expect, test } from "vitest";
import { eventually } from "../system/testing/programs.ts";
import { BUILD_TIMEOUT_MS, buildRelease } from "./testing/build.ts";
import { type Json, type Office, openOffice } from "./testing/office.ts";
import { type Programs, TODAY } from "./testing/programs.ts";
import { RELEASES } from "./testing/releases.ts";
import { pallet } from "./testing/road.ts";
import { addTruck, letDrive, Truck } from "./testing/truck.ts";

const HOUR = 3600;

/** From an hour before the office opened to `hours` after, by the clocks of this machine. */
function dailyShift({ pace }: Office, hours: number): [string, string] {
  const clock = (time: number) => new Date(time * 1000).toTimeString().slice(0, 5);
  return [clock(pace.start - HOUR), clock(pace.start + hours * HOUR)];
}

function withTwoWindows({ pace: { start } }: Office, id: string, from: string, to: string) {
  const windows: [number, number][] = [
    [start, start + 20 * HOUR],
    [start + 30 * HOUR, start + 40 * HOUR],
  ];
  // It is due at once, so that no truck waits for more loads.
  return pallet(id, from, to, { delivery: { place: to, windows, due: start }, lateCostPerHour: 0 });
}

describe.each(RELEASES)("beside release $version", (release) => {
  let released: Programs;
  beforeAll(async () => {
    released = await buildRelease(release);
  }, BUILD_TIMEOUT_MS);

  test("an order with several windows is held for an upgrade of its unit, and then delivered", async () => {
    const office = await openOffice().start(TODAY);
    const truck = await addTruck(office, "t1", released, "km10");
    await office.run("order.add", { orders: [withTwoWindows(office, "a", "km10", "km20")] });
    await office.until("order.show", { id: "a" }, { state: "open", reason: expect.stringMatching(/upgrade/i) });
    expect(truck.wire.letters("award")).toEqual([]);

    await truck.replaceAgent(TODAY);
    letDrive(truck);
    await office.orderReaches("a", "delivered");
  });

  test("its unit gets an order with one window in a trade, but not its twin with several", async () => {
    const office = await openOffice().start(TODAY);
    const giver = await addTruck(office, "giver", TODAY, "km10");
    await office.run("order.add", { orders: [pallet("kept", "km0", "farm")] });
    await office.until("truck.show", { id: "giver" }, { task: { to: { id: "km0" } } });
    // Each on a road of its own, so that either gains by moving alone.
    await office.run("order.add", {
      orders: [withTwoWindows(office, "several", "km30", "km20"), pallet("plain", "km30", "mill")],
    });
    await office.until("truck.show", { id: "giver" }, { stopCount: 6 });

    const old = await addTruck(office, "old", released, "km30");
    await office.until("order.show", { id: "plain" }, { parts: [{ truck: "old" }] });
    letDrive(giver, old);
    const [several, plain] = await Promise.all(["several", "plain"].map((id) => office.orderReaches(id, "delivered")));
    const trades = (order: Json) => order.events.filter(({ kind }: Json) => kind === "traded");
    expect(trades(plain)[0]).toMatchObject({ to: [{ truck: "old" }] });
    expect(trades(several)).toEqual([]);
    expect(giver.jobsDone).toContain("delivery of several at km20");
  });

  test("under its dispatcher a new agent with hours, wages and a calendar wins and delivers", async () => {
    const office = await openOffice().start(released);
    const truck = await new Truck(office, "t1").register();
    const day = {
      hours: "eu",
      costPerHour: 30,
      costPerShift: 50,
      calendar: { week: everyDay([dailyShift(office, 20)]) },
    };
    writeFileSync(truck.settings, JSON.stringify({ ...JSON.parse(readFileSync(truck.settings, "utf8")), ...day }));
    await truck.switchOn(TODAY, "km10");
    letDrive(truck);
    await office.run("order.add", { orders: [pallet("a", "km10", "km20")] });
    const { events } = await office.orderReaches("a", "delivered");
    // Ten kilometres, ten minutes' wage and the shift's charge.
    expect(events.find(({ kind }: Json) => kind === "awarded").winners[0].price).toBeCloseTo(65, 0);
    expect(truck.jobsDone).toEqual(["pickup of a at km10", "delivery of a at km20"]);
    await eventually(async () => expect((await office.run("truck.show", { id: "t1" })).figures.km).toBeCloseTo(10, 0));
  });

  test.each(["its", "today's"])(
    "settings with a daily shift that %s dispatcher wrote serve either agent alike",
    async (writer) => {
      const office = await openOffice().start(writer === "its" ? released : TODAY);
      const truck = await new Truck(office, "t1").register(`--shift=${dailyShift(office, 20).join("-")}`);
      await truck.switchOn(released, "km10");
      const { shift } = await office.run("truck.show", { id: "t1" });
      expect(shift[0]).toBeLessThan(office.pace.start);

      await truck.replaceAgent(TODAY);
      expect((await office.run("truck.show", { id: "t1" })).shift).toEqual(shift);
      letDrive(truck);
      await office.run("order.add", { orders: [pallet("a", "km10", "km20")] });
      await office.orderReaches("a", "delivered");
    },
  );

  test("files that it imported add nothing today, though more of their columns are understood", async () => {
    const office = await openOffice().start(released);
    const terms = "From,To,Pallets,Delivery date,Delivery window 1,Delivery window 2,Priority,Subcontract cost";
    const rows = ["08:00-12:00,14:00-17:00,2,90", "08:00-12:00,,,", ",,whenever,ask"].map(
      (later) => `km0,Yard,1,2099-01-13,${later}`,
    );
    const files = [
      ["place", "Name,Lat,Lon,Opening hours\nYard,0.5,20.09,Mon-Fri 8-17\nPit,0.5,20.0,by appointment"],
      ["order", [terms, ...rows].join("\n")],
      ["order", [`Order,${terms}`, ...rows.map((row, index) => `A${index},${row}`)].join("\n")],
    ];
    const importAll = async () => {
      const counts = [];
      for (const [kind, text] of files) {
        const path = join(office.folder, "import.csv");
        writeFileSync(path, text);
        const login = `--login=${join(office.data, "operator.json")}`;
        counts.push(JSON.parse(await office.programs.run("haulbid", kind, "import", path, login, "--json")).counts);
      }
      return counts.map((count) => [count.new, count.known]);
    };
    expect(await importAll()).toEqual([
      [2, 0],
      [3, 0],
      [3, 0],
    ]);
    await office.stop();
    await office.start(TODAY);
    expect(await importAll()).toEqual([
      [0, 2],
      [0, 3],
      [0, 3],
    ]);
  });
});
