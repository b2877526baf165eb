import { setTimeout as sleep } from "node:timers/promises";
import type { CDPSession, Page } from "playwright-core";
import { launchBrowser } from "../../system/testing/browser.ts";
import { type Figure, percentile } from "../figure.ts";
import { inScratchFolder, until } from "../resources.ts";
import { BOARD_FLEET, measureBoard } from "./board.ts";
import { type FleetSize, type LargeFleet, startLargeFleet } from "./large-fleet.ts";
import { answerTime, durations, metric, observedPage, SETTLE_MS, takeNoted } from "./noted.ts";

const LISTS_FLEET: FleetSize = { trucks: 1000, orders: 10_000, unplanned: 0 };
const WATCH_SECONDS = 20;
const ROUNDS = 10;
const KEY_GAP_MS = 120;
async function timeLoading(page: Page, { url, secret }: LargeFleet): Promise<Figure[]> {
  await page.request.post(`${url}/session`, { data: { secret } });
  const began = performance.now();
  await page.goto(url);
  await page.waitForSelector("[role=option]");
  const first = performance.now() - began;
  const listed = `Number(document.querySelector("[role=option]").ariaSetSize)`;
  await until("the list", async (): Promise<boolean> => (await page.evaluate<number>(listed)) >= LISTS_FLEET.orders);
  await page.waitForSelector(".map canvas");
  return [
    { name: "until the first orders are listed", value: first, unit: "ms", limit: 2000 },
    { name: "until all are listed and the map is up", value: performance.now() - began, unit: "ms", limit: 5000 },
  ];
}

async function watch(page: Page, session: CDPSession): Promise<Figure[]> {
  await Promise.all([takeNoted(page, "longtask"), takeNoted(page, "resource")]);
  const busyBefore = await metric(session, "TaskDuration");
  await sleep(WATCH_SECONDS * 1000);
  const busyShare = ((await metric(session, "TaskDuration")) - busyBefore) / WATCH_SECONDS;
  const longTasks = durations(await takeNoted(page, "longtask"));
  const polls = (await takeNoted(page, "resource")).filter(({ name }): boolean => name.includes("/desk/feed"));
  const bytes = polls.reduce((sum, { encodedBodySize }): number => sum + encodedBodySize, 0);
  return [
    { name: "main thread's processor time while watching", value: busyShare * 100, unit: "%", limit: 25 },
    { name: `tasks over 50 ms in ${WATCH_SECONDS} s`, value: longTasks.length, unit: "", limit: WATCH_SECONDS },
    { name: "longest of them", value: Math.max(0, ...longTasks), unit: "ms", limit: 200 },
    { name: "time between updates", value: (WATCH_SECONDS * 1000) / polls.length, unit: "ms", limit: 1500 },
    { name: "one update's request, median", value: percentile(durations(polls), 0.5), unit: "ms" },
    { name: "data received", value: bytes / 1000 / WATCH_SECONDS, unit: "kB/s" },
  ];
}

async function timeSearching(page: Page): Promise<Figure[]> {
  const search = page.getByRole("searchbox");
  let keys = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const truck = `k-${100 + round * 83}`;
    await search.pressSequentially(truck, { delay: KEY_GAP_MS });
    await page.waitForSelector(`[aria-posinset="1"]:has-text("${truck}")`);
    await search.clear();
    keys += truck.length;
  }
  const value = await answerTime(page, "keydown", keys);
  return [{ name: "from a key in the search to the screen, 90th percentile", value, unit: "ms", limit: 200 }];
}

async function timeOpening(page: Page): Promise<Figure[]> {
  const waits: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const began = performance.now();
    await page.mouse.click(150, 280 + (round % 5) * 70);
    await page.waitForSelector(".panel .bids");
    waits.push(performance.now() - began);
    await page.keyboard.press("Escape");
    await page.waitForSelector(".panel", { state: "detached" });
    await sleep(SETTLE_MS / 3);
  }
  const value = await answerTime(page, "click", ROUNDS);
  return [
    { name: "from a click on an order to the screen, 90th percentile", value, unit: "ms", limit: 300 },
    { name: "until its auction is shown, median", value: percentile(waits, 0.5), unit: "ms", limit: 1000 },
  ];
}

async function measureLists(page: Page, session: CDPSession, fleet: LargeFleet): Promise<Figure[]> {
  const figures = await timeLoading(page, fleet);
  await sleep(SETTLE_MS);
  figures.push(...(await watch(page, session)), ...(await timeSearching(page)), ...(await timeOpening(page)));
  await session.send("HeapProfiler.collectGarbage");
  const heap = (await metric(session, "JSHeapUsedSize")) / 2 ** 20;
  return [...figures, { name: "the page's JavaScript heap at the end", value: heap, unit: "MB", limit: 150 }];
}

function measureWith(programs: string, size: FleetSize, measure: typeof measureLists): Promise<Figure[]> {
  return inScratchFolder(async (data): Promise<Figure[]> => {
    const browser = await launchBrowser();
    let fleet: LargeFleet | undefined;
    try {
      fleet = await startLargeFleet(programs, data, size);
      return await measure(...(await observedPage(browser)), fleet);
    } finally {
      await browser.close();
      await fleet?.stop();
    }
  });
}

export async function measureDesk(programs: string): Promise<Figure[]> {
  return [
    ...(await measureWith(programs, LISTS_FLEET, measureLists)),
    ...(await measureWith(programs, BOARD_FLEET, measureBoard)),
  ];
}
