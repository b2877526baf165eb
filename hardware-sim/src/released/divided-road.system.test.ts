import { buildTestMap, testPlace, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { expect, test } from "vitest";
import { eventually } from "../system/testing/programs.ts";
import { BUILD_TIMEOUT_MS, buildRelease } from "./testing/build.ts";
import { openOffice } from "./testing/office.ts";
import { TODAY } from "./testing/programs.ts";
import { RELEASES } from "./testing/releases.ts";
import { addTruck } from "./testing/truck.ts";

const DIVIDED = { name: "Ring Road", oneway: "yes" };

test.each(RELEASES)(
  "an agent of release $version goes round both sides of a divided road that is closed at one point",
  async (release) => {
    // From w to e it is 3 km by the divided road, and 9 km round by n and m.
    const map = await buildTestMap(
      {
        w: [0, 0],
        p: [1, 0],
        a: [1.1, -0.01],
        b: [1.9, -0.01],
        q: [2, 0],
        c: [1.9, 0.01],
        d: [1.1, 0.01],
        e: [3, 0],
        n: [0, 3],
        m: [3, 3],
      },
      [
        { nodes: "w p" },
        { nodes: "p a b q", tags: DIVIDED },
        { nodes: "q c d p", tags: DIVIDED },
        { nodes: "q e" },
        { nodes: "w n m e" },
      ],
    );
    const office = await openOffice({ map }).start(TODAY);
    await addTruck(office, "t1", await buildRelease(release), testPlace(0, 0));
    // The truck drives east to the pickup and west to the delivery, at 1 a kilometre.
    const order = { load: { pallets: 1 }, pickup: testPoint(3, 0), delivery: testPoint(0, 0) };
    const costs = (km: number) =>
      eventually(async () => expect((await office.run("order.quote", { order })).price).toBeCloseTo(km, 0));

    await costs(6);
    const { id } = await office.run("road.close", { road: testPoint(1.5, -0.01) });
    await costs(18);
    await office.run("road.open", { road: id });
    await costs(6);
  },
  BUILD_TIMEOUT_MS,
);
