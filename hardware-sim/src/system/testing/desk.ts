import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import type { LiveFleet } from "../../demo/live-fleet.ts";
import { eventually } from "./programs.ts";

export const PATIENCE_MS = 60_000;
/** A browser logs every answer that refuses, and tests ask for those on purpose. */
const EXPECTED_COMPLAINT = /Failed to load resource/;
const MAX_GAP_PX = 16;
const FOR_TERMINALS = /--[a-z]|`|\w\[\d|\b[a-z]{2,}\.[a-z]{2,}|\b[a-z]+[A-Z][a-z]+|haulbid(-agent)? [a-z]/;

/** A page with cookies of its own. The test fails if it throws, breaks its policy, or calls beyond loopback. */
export async function openPage(browser: Browser, options: BrowserContextOptions = {}): Promise<Page> {
  const usual = { viewport: { width: 1280, height: 720 }, locale: "en-GB", reducedMotion: "reduce" } as const;
  const context = await browser.newContext({ ...usual, ...options });
  const faults: string[] = [];
  context.setDefaultTimeout(PATIENCE_MS);
  context.on("weberror", (error): unknown => faults.push(String(error.error())));
  context.on("console", (message): void => {
    if (message.type() === "error" && !EXPECTED_COMPLAINT.test(message.text())) faults.push(message.text());
  });
  context.on("request", (request): void => {
    if (!/^(blob:)?https?:\/\/127\.0\.0\.1:|^data:/.test(request.url())) faults.push(`asked for ${request.url()}`);
  });
  onTestFinished(async (): Promise<void> => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return context.newPage();
}

export async function signedIn(browser: Browser, fleet: LiveFleet, options?: BrowserContextOptions): Promise<Page> {
  const page = await openPage(browser, options);
  await page.goto((await fleet.operator.run("link.create", {})).url);
  await page.getByRole("tablist").waitFor();
  return page;
}

/** Clicks the map at a share of its width and height. */
export async function clickMap(page: Page, across: number, down: number): Promise<void> {
  const canvas = page.locator(".map canvas");
  const { width = 0, height = 0 } = (await canvas.boundingBox()) ?? {};
  await canvas.click({ position: { x: width * across, y: height * down } });
}

export function button(page: Page, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

/** Waits until the input is marked wrong, has the focus, and is in sight with its error. Resolves with the error. */
export function errorBeside(input: Locator): Promise<string> {
  return eventually(async (): Promise<string> => {
    expect(await input.and(input.page().locator("[aria-invalid=true]:focus")).count()).toBe(1);
    const error = input.page().locator(`[id="${await input.getAttribute("aria-describedby")}"]`);
    const [field, words] = [await input.boundingBox(), await error.boundingBox()];
    const gap = (words?.y ?? Infinity) - (field?.y ?? 0) - (field?.height ?? 0);
    expect(gap).toBeGreaterThanOrEqual(0);
    expect(gap).toBeLessThan(MAX_GAP_PX);
    expect([await isInSight(input), await isInSight(error)]).toEqual([true, true]);
    return error.innerText();
  });
}

/** Its top and its bottom are inside the viewport, and neither scrolled out of a panel nor covered. */
export function isInSight(shown: Locator): Promise<boolean> {
  return shown.evaluate((element): boolean => {
    const { left, width, top, bottom } = element.getBoundingClientRect();
    const isOnTop = (y: number): boolean =>
      element.contains(element.ownerDocument.elementFromPoint(left + width / 2, y));
    return isOnTop(top + 2) && isOnTop(bottom - 2);
  });
}

/** No field's path, flag, shell command or reason's code; and in Russian, no two English words but the user's `own`. */
export async function expectPlainWords(page: Page, ...own: string[]): Promise<void> {
  const text = own.reduce((left, words): string => left.replaceAll(words, ""), await page.locator("body").innerText());
  expect(text).not.toMatch(FOR_TERMINALS);
  if ((await page.locator("html").getAttribute("lang")) === "ru") expect(text).not.toMatch(/[a-z]{2,} [a-z]{2,}/i);
}
