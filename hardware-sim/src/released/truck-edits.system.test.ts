import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { BUILD_TIMEOUT_MS, buildRelease } from "./testing/build.ts";
import { openOffice } from "./testing/office.ts";
import { type Programs, TODAY } from "./testing/programs.ts";
import { RELEASES } from "./testing/releases.ts";
import { Truck } from "./testing/truck.ts";

describe.each(RELEASES)("a unit of release $version", (release) => {
  let released: Programs;
  beforeAll(async () => {
    released = await buildRelease(release);
  }, BUILD_TIMEOUT_MS);

  test("is sent no edit, runs on a file that is issued again, and takes the rest once it is upgraded", async () => {
    const office = await openOffice().start(TODAY);
    const truck = await (await new Truck(office, "t1").register("--driver=Ann")).switchOn(released, "km10");
    const changes = { capacity: { pallets: 4 }, costPerHour: 20, vehicle: { heightM: 3, topSpeedKmh: 80 } };
    await office.run("truck.edit", { id: "t1", changes });
    const file = () => JSON.parse(readFileSync(truck.settings, "utf8"));
    const { broker, cab } = file();
    const login = `--login=${join(office.data, "operator.json")}`;
    await TODAY.run("haulbid", "truck", "reissue", "t1", login, `--out=${truck.settings}`, "--replace");
    writeFileSync(truck.settings, JSON.stringify({ ...file(), broker, cab }));
    await truck.replaceAgent(released);
    await office.until("truck.show", { id: "t1" }, { driver: "Ann", capacity: { pallets: 4 } });
    expect(truck.wire.letters("settings")).toEqual([]);

    await truck.replaceAgent(TODAY);
    await office.until("truck.show", { id: "t1" }, { driver: "Ann", ...changes });
  });
});
