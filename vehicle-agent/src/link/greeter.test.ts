import { expect, test } from "vitest";
import { version } from "../../../package.json";
import { SensedTruck } from "../journey/testing/sensed-truck.ts";

test("a greeting tells the unit's version and abilities", () => {
  const truck = new SensedTruck();
  truck.hear("status", { online: true });
  expect(truck.sent("presence")).toMatchObject([{ version, abilities: expect.arrayContaining(["details"]) }]);
});
