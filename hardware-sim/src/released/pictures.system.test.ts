import { dirname, join } from "node:path";
import { noisePng } from "@haulbid/shared/input/testing/png";
import { pageUrl } from "@haulbid/vehicle-agent/cab/unit-status";
import { beforeAll, expect, test } from "vitest";
import { BUILD_TIMEOUT_MS, buildRelease } from "./testing/build.ts";
import { openOffice } from "./testing/office.ts";
import { type Programs, TODAY } from "./testing/programs.ts";
import { RELEASES } from "./testing/releases.ts";
import { pallet } from "./testing/road.ts";
import { addTruck, letDrive } from "./testing/truck.ts";

let first: Programs;
beforeAll(async () => {
  first = await buildRelease(RELEASES[0]);
}, BUILD_TIMEOUT_MS);

test("under the first release's dispatcher a photo waits on the unit, and it arrives after the upgrade", async () => {
  const office = await openOffice().start(first);
  const truck = await addTruck(office, "t1", TODAY, "km10");
  await office.run("order.add", { orders: [pallet("a", "km10", "km20")] });
  const { parts } = await office.orderReaches("a", "underway");
  const url = await pageUrl(join(dirname(truck.settings), "t1.db"));
  const post = { method: "POST", headers: { "content-type": "image/png" }, body: noisePng(1) };
  expect((await fetch(`${url}picture?kind=photo&part=${parts[0].id}`, post)).status).toBe(200);
  letDrive(truck);
  await office.orderReaches("a", "delivered");
  expect(await (await fetch(`${url}view`)).json()).toMatchObject({ pictures: { waiting: 1, needUpgrade: true } });
  expect(truck.wire.heard.filter(({ kind }) => kind === "picture")).toEqual([]);

  await office.dispatcher.stop();
  await office.start(TODAY);
  await office.until("proof.list", { order: "a" }, { pictures: [{ kind: "photo", standing: "current" }] });
});
