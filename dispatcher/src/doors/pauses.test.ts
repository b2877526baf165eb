import { expect, test } from "vitest";
import type { TruckView } from "../features/trucks/truck-views.ts";
import { nextPause, presentPause } from "./pauses.ts";

const truck = (fields: object) => ({ state: "online", condition: "working", ...fields }) as TruckView;

test("a truck with no work is off shift once its shift has closed, until the next opens", () => {
  const shifts = [
    [0, 100],
    [200, 300],
  ];
  const idle = truck({ shifts, task: { kind: "wait" } });
  expect(presentPause(idle, 50)).toBeUndefined();
  expect(presentPause(idle, 150)).toEqual({ kind: "off-shift", until: 200, overdue: false });
});

test("a break that the plan does not need is the next pause only if it falls due on the way to the next stop", () => {
  const pause = { kind: "break", from: 100, until: 200 };
  const arriving = (expectedAt: number) => truck({ task: { kind: "drive", pause }, stops: [{ expectedAt }] });
  expect(nextPause(arriving(90), 0)).toBeUndefined();
  expect(nextPause(arriving(210), 0)).toEqual(pause);
});
