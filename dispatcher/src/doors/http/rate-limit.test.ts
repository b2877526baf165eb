import { expect, onTestFinished, test, vi } from "vitest";
import { RateLimit } from "./rate-limit.ts";

test("a caller gets its burst and then its rate, whatever others do", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const limit = new RateLimit({ burst: 3, perSecond: 0.5 }, "request.too-many-from-address");
  const spend = (caller: string, times: number) => () => Array.from({ length: times }, () => limit.spend(caller));
  expect(spend("a", 3)).not.toThrow();
  expect(spend("a", 1)).toThrow("Too many requests from this address. Try again in 2 s.");
  expect(spend("b", 3)).not.toThrow();
  vi.advanceTimersByTime(2000);
  expect(spend("a", 1)).not.toThrow();
  expect(spend("a", 1)).toThrow();
  vi.advanceTimersByTime(3_600_000);
  expect(spend("a", 3)).not.toThrow();
  expect(spend("a", 1)).toThrow();
});
