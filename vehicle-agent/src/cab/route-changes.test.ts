import type { Cause } from "@haulbid/shared/protocol/status";
import { startAll } from "@haulbid/shared/runtime/bus";
import { Signal } from "@haulbid/shared/runtime/signal";
import { expect, test } from "vitest";
import { pallets } from "../journey/testing/sensed-truck.ts";
import type { RouteStop } from "../route-stop.ts";
import { NEW_STATE } from "../store/agent-store.ts";
import { RouteChanges } from "./route-changes.ts";

/** "A3" is the pickup of 3 pieces of the order a, and "a3" their delivery. */
function route(text: string): RouteStop[] {
  return (text.match(/\w\d/g) ?? []).map(([letter, count]) => {
    const part = letter.toLowerCase();
    return { part, order: pallets(part, 3), action: letter === part ? "delivery" : "pickup", pieces: Number(count) };
  });
}

function change(before: string, after: string) {
  const logbook = { state: { ...NEW_STATE, stops: route(before) }, changed: new Signal<[Cause]>() };
  const changes = new RouteChanges(logbook);
  startAll([changes]);
  logbook.state = { ...NEW_STATE, version: 1, stops: route(after) };
  logbook.changed.emit("freed");
  return changes;
}

test.each([
  ["a job done", "A3 a3", "a3"],
  ["two jobs done in one go", "A3 B3 a3 b3", "a3 b3"],
  ["the last delivery", "a3", ""],
  ["a short pickup", "A3 a3", "a2"],
])("%s is no change of route", (_, before, after) => {
  expect(change(before, after).latest).toBe(0);
});

test.each([
  ["new work", "a3", "a3 B3 b3"],
  ["the next order taken away", "A3 a3 B3 b3", "B3 b3"],
  ["another order of stops", "a3 b3", "b3 a3"],
  ["fewer pieces to fetch", "A3 a3", "A2 a2"],
])("%s is a change of route", (_, before, after) => {
  expect(change(before, after).latest).toBeGreaterThan(0);
});

test("only the stops that a change brought are new", () => {
  const changes = change("a3", "B3 a3 b3");
  expect(route("B3 a3 b3").map((stop) => changes.addedBy(stop))).toEqual([changes.latest, 0, changes.latest]);
});
