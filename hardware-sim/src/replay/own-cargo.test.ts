import { exchangeOf } from "@haulbid/dispatcher/core/market/exchange";
import type { Invite } from "@haulbid/shared/protocol/trade";
import { expect, test } from "vitest";
import { playTo } from "./testing/operator.ts";
import { onPlane, replayOf } from "./testing/scenarios.ts";

test("a trade may give a waiting hand-over to any truck but the one that has its cargo on board", () => {
  const incidents = [{ kind: "breakdown", truck: "t1", at: 300 }];
  const orders = ["10", "90"].map((to) => ({ from: "0", to }));
  const { ledger } = playTo(replayOf(onPlane([{}, { capacity: { pallets: 0 } }], orders, { incidents })), 2000);
  const [source] = ledger.parts.ofOrder("o2");
  expect(source).toMatchObject({ truck: "t1", state: "aboard" });

  const handOver = ledger.terms(source.handOver as string);
  const backlog = { lots: [{ order: handOver, pieces: 1 }] } as Invite["backlog"];
  const part = { order: handOver.id, pieces: 1 };
  const stops = (["pickup", "delivery"] as const).map((action) => ({ ...part, part: "x.1", action }));
  const takenBy = (truck: string) =>
    exchangeOf(ledger, { trade: "x", routes: [{ truck, stops }] }, { members: ["t1", "t2"], backlog })?.taken;
  expect(takenBy("t2")).toEqual([{ ...part, id: "x.1", truck: "t2" }]);
  expect(takenBy("t1")).toBeUndefined();
});
