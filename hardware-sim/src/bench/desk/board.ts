import { setTimeout as sleep } from "node:timers/promises";
import type { Plan } from "@haulbid/dispatcher/features/board/commands";
import type { CDPSession, Page } from "playwright-core";
import { type Figure, percentile } from "../figure.ts";
import type { FleetSize, LargeFleet } from "./large-fleet.ts";
import { answerTime, durations, metric, SETTLE_MS, takeNoted } from "./noted.ts";

const LEAST_STOPS = 5000;
export const BOARD_FLEET: FleetSize = { trucks: 200, orders: 2600, unplanned: 200 };

const WATCH_SECONDS = 10;
const ROUNDS = 10;
const KEY_GAP_MS = 120;
const GIVE_UP_MS = 30_000;
const KEYS_PER_ROUND = ["PageDown", "ArrowRight", "ArrowRight", "ArrowDown", "ArrowRight"];

async function timeWholePlan(page: Page, { url }: LargeFleet): Promise<Figure> {
  const began = performance.now();
  const { trucks }: Plan = await (await page.request.post(`${url}/api/v1/plan.show`, { data: {} })).json();
  const value = performance.now() - began;
  const stops = trucks.flatMap((truck) => truck.stops.filter(({ done }): boolean => !done)).length;
  if (stops < LEAST_STOPS) throw new Error(`The board's day holds only ${stops} planned stops.`);
  return { name: "board: the whole day through the API", value, unit: "ms", limit: 2000 };
}

async function timeOpening(page: Page, { url }: LargeFleet): Promise<Figure> {
  await page.addInitScript(`sessionStorage.setItem("haulbid/1/view/stage", "board")`);
  const began = performance.now();
  await page.goto(url);
  await page.waitForSelector(".plan-row .stop");
  return { name: "board: loading, until stops are drawn", value: performance.now() - began, unit: "ms", limit: 3000 };
}

async function watch(page: Page, session: CDPSession): Promise<Figure[]> {
  await takeNoted(page, "resource");
  const busyBefore = await metric(session, "TaskDuration");
  await sleep(WATCH_SECONDS * 1000);
  const busyShare = ((await metric(session, "TaskDuration")) - busyBefore) / WATCH_SECONDS;
  const polls = (await takeNoted(page, "resource")).filter(({ name }): boolean => name.includes("plan.show"));
  return [
    { name: "board: main thread's processor time while watching", value: busyShare * 100, unit: "%", limit: 25 },
    { name: "board: one update's request, median", value: percentile(durations(polls), 0.5), unit: "ms", limit: 200 },
  ];
}

async function timeKeys(page: Page): Promise<Figure> {
  await page.getByRole("grid").focus();
  await takeNoted(page, "event");
  for (let round = 0; round < ROUNDS; round++) {
    for (const key of KEYS_PER_ROUND) await page.keyboard.press(key, { delay: KEY_GAP_MS });
  }
  const value = await answerTime(page, "keydown", ROUNDS * KEYS_PER_ROUND.length);
  return { name: "board: from a key to the screen, 90th percentile", value, unit: "ms", limit: 200 };
}

/** Runs in the page, since Playwright looks only every half second after a while. It ends a frame after the stops are there. */
const scrollingTo = (truck: number): string => `(async () => {
  const [grid, began] = [document.querySelector(".plan-grid"), performance.now()];
  const frame = () => new Promise(requestAnimationFrame);
  grid.scrollTop = grid.scrollHeight * ${truck / BOARD_FLEET.trucks};
  while (!grid.querySelector('[data-truck="truck-${truck}"] .stop')) {
    if (performance.now() - began > ${GIVE_UP_MS}) throw new Error("The stops of truck-${truck} were not drawn.");
    await frame();
  }
  await frame();
  return performance.now() - began;
})()`;

async function timeScrolling(page: Page): Promise<Figure> {
  const waits: number[] = [];
  await page.reload();
  await page.waitForSelector(".plan-row .stop");
  for (let round = 0; round < ROUNDS; round++) {
    waits.push(await page.evaluate<number>(scrollingTo((round * 77) % BOARD_FLEET.trucks)));
  }
  const value = percentile(waits, 0.5);
  return { name: "board: from a far scroll until its stops are drawn, median", value, unit: "ms", limit: 500 };
}

async function timeDropping(page: Page): Promise<Figure> {
  const waits: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await page.getByRole("option").first().hover();
    await page.mouse.down();
    await page.mouse.move(900, 300 + round * 30, { steps: 5 });
    const began = performance.now();
    await page.mouse.up();
    await page.waitForSelector("dialog");
    waits.push(performance.now() - began);
    await page.keyboard.press("Escape");
    await page.waitForSelector("dialog", { state: "detached" });
  }
  return { name: "board: from a drop to its dialog, median", value: percentile(waits, 0.5), unit: "ms", limit: 500 };
}

export async function measureBoard(page: Page, session: CDPSession, fleet: LargeFleet): Promise<Figure[]> {
  await page.request.post(`${fleet.url}/session`, { data: { secret: fleet.secret } });
  const figures = [await timeWholePlan(page, fleet), await timeOpening(page, fleet)];
  await sleep(SETTLE_MS);
  figures.push(...(await watch(page, session)), await timeKeys(page));
  return [...figures, await timeScrolling(page), await timeDropping(page)];
}
