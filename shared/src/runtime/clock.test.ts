import { expect, onTestFinished, test, vi } from "vitest";
import { RealClock } from "./clock.ts";

const DAY_MS = 86_400_000;

test("a wait longer than a timer can hold runs at its time, and can be cancelled late", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [kept, cancelled] = [vi.fn(), vi.fn()];
  new RealClock().afterMs(30 * DAY_MS, kept);
  const cancel = new RealClock().afterMs(30 * DAY_MS, cancelled);
  vi.advanceTimersByTime(29 * DAY_MS);
  expect(kept).not.toHaveBeenCalled();
  cancel();
  vi.advanceTimersByTime(DAY_MS);
  expect([kept.mock.calls.length, cancelled.mock.calls.length]).toEqual([1, 0]);
});
