import { cancelOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { requireOrder } from "@haulbid/dispatcher/core/ledger/order-entries";
import { recordReport } from "@haulbid/dispatcher/core/ledger/report-entries";
import { trackingOf } from "@haulbid/dispatcher/features/tracking/tracking";
import type { Report } from "@haulbid/shared/protocol/mail";
import { expect, test } from "vitest";
import { placeOf } from "./testing/handles.ts";
import { onPlane, replayOf } from "./testing/scenarios.ts";

/** t1 has won o1, of 4 pallets, and is on its way to them. The test makes its reports. */
function awarded() {
  const orders = [{ pallets: 4, from: "10", to: "20", revenue: 400 }];
  const replay = replayOf(onPlane([{}, { start: "90" }], orders)).run({ until: 60 });
  const { ledger } = replay;
  const [{ id: part }] = ledger.parts.ofTruck("t1");
  const say = (kind: Report["kind"], pieces: number, more = {}, truck = "t1") => {
    let problem: string | undefined;
    const report = { kind, time: 60, part, order: "o1", pieces, ...more } as Report;
    ledger.transact(() => {
      problem = recordReport(ledger, truck, report)?.code;
    });
    return problem;
  };
  const books = () => ({
    parts: ledger.partsUnder("o1").map(({ truck, pieces, state }) => `${truck} ${pieces} ${state}`),
    waiting: requireOrder(ledger, "o1").waiting,
    revenue: ledger.trucks.totals().revenue,
    alerts: ledger.alerts.all().map(({ kind }) => kind),
  });
  return { replay, ledger, part, say, books };
}

const AS_ABOARD = { parts: ["t1 4 aboard"], waiting: 0, revenue: 0, alerts: [] };

test("an undone delivery leaves the books, and the customer is told of the correction", () => {
  const { replay, ledger, say, books } = awarded();
  say("loaded", 4);
  say("unloaded", 4);
  expect(say("undone", 4, { loading: false })).toBeUndefined();
  expect(books()).toEqual(AS_ABOARD);
  expect(ledger.orders.events("o1").at(-1)).toMatchObject({ kind: "recorded", what: "not-delivered", byDriver: true });
  const tracking = trackingOf(replay.dispatcher.context, requireOrder(ledger, "o1"));
  expect(tracking).toMatchObject({ state: "underway", deliveredPieces: 0, correctedAt: expect.any(Number) });
});

test.each([
  [1, true],
  [1, false],
  [4, true],
  [4, false],
])(
  "an undone shortfall of %i at the receiver (refused: %s) takes its alert and its second attempt with it",
  (short, refused) => {
    const { say, books } = awarded();
    say("loaded", 4);
    say("short", short, { loading: false, refused });
    if (short < 4) say("unloaded", 4 - short);
    say("undone", 4, { loading: false });
    expect(books()).toEqual(AS_ABOARD);
  },
);

test("an undone short pickup calls off the truck that has won the rest", () => {
  const { ledger, say, books } = awarded();
  say("short", 3, { loading: true, refused: false });
  say("loaded", 1);
  ledger.parts.insert({ id: "rest", order: "o1", truck: "t2", pieces: 3 });
  say("undone", 4, { loading: true });
  expect(books()).toEqual({ ...AS_ABOARD, parts: ["t1 4 awarded"] });
});

test("an undone loading of a cancelled order ends it", () => {
  const { replay, ledger, say } = awarded();
  say("loaded", 4);
  cancelOrder(ledger, "o1", placeOf(replay, "10"));
  say("undone", 4, { loading: true });
  expect(requireOrder(ledger, "o1").state).toBe("cancelled");
});

test("an undone return is on board again, and no truck is sent for it", () => {
  const { replay, part, say, books } = awarded();
  const rest = { part: `${part}r`, place: placeOf(replay, "10") };
  say("loaded", 4);
  say("short", 4, { loading: false, refused: true });
  say("taken-back", 4, rest);
  say("undone", 4, { ...rest, loading: false });
  expect(books()).toEqual({ ...AS_ABOARD, alerts: ["refused"] });
});

test("no truck gets an order by undoing what it never did, or undoes a loading whose cargo is delivered", () => {
  const { say, books } = awarded();
  expect(say("undone", 4, { loading: true }, "t2")).toBe("report.never-given");
  say("loaded", 4);
  say("unloaded", 4);
  expect(say("undone", 4, { loading: true })).toBe("report.gone-on");
  expect(books()).toMatchObject({ parts: ["t1 4 delivered"], revenue: 400 });
});
