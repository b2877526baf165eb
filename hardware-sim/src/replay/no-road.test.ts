import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { expect, test } from "vitest";
import { orderOf, scriptedFleet } from "./testing/scripted-fleet.ts";

test("an order has an alert for as long as its truck has no road to one of its stops", () => {
  const places = [0, 1].map((at) => ({ id: ["here", "there"][at], lat: 50, lon: 8 + at }));
  const roads = [{ id: "lane", from: "here", to: "there", oneWay: false }];
  const fleet = scriptedFleet({ map: new DescribedMap({ places, travel: { kind: "graph", speedKmh: 40, roads } }) });
  const alerts = () => fleet.alerts().filter(({ order }) => order === "o");
  const truck = fleet.addTruck("t1", () => 10);
  fleet.add([orderOf("o")]);
  fleet.pass(5);
  const [pickup, delivery] = truck.stops().map((stop) => ({ ...stop, start: 100 }));
  truck.tell("hello", { stops: [pickup, { ...delivery, start: undefined }] });
  fleet.pass();
  expect(alerts()).toMatchObject([
    { kind: "stranded", order: "o", truck: "t1", why: { code: "alert.no-road", values: { place: "here" } } },
  ]);
  truck.tell("hello", { stops: [pickup, delivery] });
  fleet.pass();
  expect(alerts()).toEqual([]);
  truck.tell("hello", { place: undefined });
  fleet.pass();
  expect(alerts(), "a truck with no position gives no times").toEqual([]);
});
