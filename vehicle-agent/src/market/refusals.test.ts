import { expect, test } from "vitest";
import { pallets, SensedTruck, YARD } from "../journey/testing/sensed-truck.ts";

function inTheYard() {
  const truck = new SensedTruck({ trades: true });
  truck.stand(YARD, 1);
  return truck;
}

test("a refusal has a code and values beside its sentence", () => {
  const truck = inTheYard();
  for (const size of [12, 14]) {
    expect(truck.bidOn(pallets("a", size, { pieces: 1 }))).toMatchObject({
      refusal: `the smallest part is ${size} pallets; the truck holds 10`,
      why: { code: "refusal.too-large", values: { size, measure: "pallets", capacity: 10 } },
    });
  }
});

test("a driver who goes off duty refuses, declines and gives back for that one reason", () => {
  const truck = inTheYard();
  const [reason, why] = ["its driver is off duty", { code: "truck.off-duty" }];
  truck.assign(pallets("a", 1));
  truck.agent.driver.setCondition("off-duty");
  truck.wait(1);
  truck.hear("offer", { offer: "o1", order: pallets("b", 1), pieces: 1 });
  expect(truck.bidOn(pallets("b", 1))).toMatchObject({ refusal: reason, why });
  expect(truck.sent("answer")).toMatchObject([{ reason, why }]);
  expect(truck.reports.at(-1)).toMatchObject({ kind: "returned", reason, why });
});

test("a vote against a trade says why", () => {
  const truck = inTheYard();
  truck.hear("ballot", { trade: "x", stops: [], gives: ["gone"], takes: [], orders: [] });
  expect(truck.sent("vote")).toMatchObject([
    { reason: "it is already collecting a part that it would give", why: { code: "vote.already-collecting" } },
  ]);
});
