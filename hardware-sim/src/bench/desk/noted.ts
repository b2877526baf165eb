import { setTimeout as sleep } from "node:timers/promises";
import type { Browser, CDPSession, Page } from "playwright-core";
import { percentile } from "../figure.ts";

const PATIENCE_MS = 120_000;
export const SETTLE_MS = 3000;
/** The browser reports no input that is answered sooner. */
const SHORTEST_REPORTED_MS = 16;

/** Runs in the page. An input's duration lasts until the frame that answers it is shown. */
const OBSERVER = `
  const noted = { longtask: [], event: [], resource: [] };
  for (const type in noted) {
    const observer = new PerformanceObserver((list) => noted[type].push(...list.getEntries().map((entry) => entry.toJSON())));
    observer.observe({ type, durationThreshold: ${SHORTEST_REPORTED_MS} });
  }
  window.takeNoted = (type) => noted[type].splice(0);`;

interface Noted {
  name: string;
  duration: number;
  encodedBodySize: number;
}

export const takeNoted = (page: Page, type: string): Promise<Noted[]> => page.evaluate(`takeNoted("${type}")`);
export const durations = (entries: Noted[]): number[] => entries.map(({ duration }): number => duration);

export async function metric(session: CDPSession, wanted: string): Promise<number> {
  const { metrics } = await session.send("Performance.getMetrics");
  return metrics.find(({ name }): boolean => name === wanted)?.value ?? Number.NaN;
}

/** The time within which nine in ten of `count` inputs were answered on the screen. */
export async function answerTime(page: Page, event: string, count: number): Promise<number> {
  await sleep(SETTLE_MS);
  const slow = durations((await takeNoted(page, "event")).filter(({ name }): boolean => name === event));
  return percentile([...slow, ...Array(Math.max(0, count - slow.length)).fill(SHORTEST_REPORTED_MS)], 0.9);
}

/** A page that notes its long tasks, inputs and requests, and the session that reads its processor time. */
export async function observedPage(browser: Browser): Promise<[Page, CDPSession]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, locale: "en-GB" });
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.addInitScript(OBSERVER);
  return [page, session];
}
