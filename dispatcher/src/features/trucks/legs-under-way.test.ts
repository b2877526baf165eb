import { positionOf } from "@haulbid/shared/model/place";
import { Signal } from "@haulbid/shared/runtime/signal";
import { expect, test } from "vitest";
import type { DispatcherContext } from "../../core/context.ts";
import { openBooks } from "../../testing/books.ts";
import { kmOf, legsUnderWay, measureLegs } from "./legs-under-way.ts";

test("a drive is measured from fix to fix until it is booked, and from the last stop after a restart", () => {
  const { ledger } = openBooks();
  const [fleet, positions] = [new Map(), new Signal<[unknown, string]>()];
  const bus = { on: (_kind: string, handler: () => void) => positions.on(handler) };
  const context = { ledger, fleet, bus } as unknown as DispatcherContext;
  const kmAt = (kind: string, x: number, y = 0) => {
    fleet.set("t1", { route: { task: { kind } }, position: { fix: positionOf({ id: "", x, y }) } });
    positions.emit(undefined, "t1");
    return Number(kmOf(legsUnderWay(context)).toFixed(1));
  };
  const stop = measureLegs(context);
  expect([kmAt("wait", 0), kmAt("wait", 1), kmAt("drive", 4), kmAt("drive", 4, 4)]).toEqual([0, 0, 3, 7]);
  for (let fix = 0; fix < 50; fix++) expect(kmAt("drive", 4, 4 + (fix % 2) * 0.03)).toBe(7);
  // It arrived and set off again while out of reach.
  const trip = { kind: "arrived", time: 1, place: { id: "a", x: 10, y: 0 }, km: 15, cost: 0, empty: true } as const;
  ledger.transact(() => ledger.journal.addTrip("t1", trip));
  expect(kmAt("drive", 12)).toBe(2);
  stop();
  measureLegs(context);
  expect(kmAt("drive", 15)).toBe(5);
});
