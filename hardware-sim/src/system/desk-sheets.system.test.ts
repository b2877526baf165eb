import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, expectPlainWords, signedIn } from "./testing/desk.ts";
import { startFleet } from "./testing/fleet.ts";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

async function chooseStops(page: Page, opener: string, id: string) {
  const text = `Order,Date,Type,Customer,Weight,Miles,Penalty\n${id},2099-01-13,Collection,km10,41000,12,70\n`;
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, opener).first().click()]);
  await chooser.setFiles({ name: "stops.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
}

test("a sheet of stops is asked about on the desk, and the answer on its column is remembered until forgotten", async () => {
  const fleet = await startFleet();
  const page = await signedIn(browser, fleet);
  await chooseStops(page, "Import", "A");
  await page.getByText("Which depot?").waitFor();
  await expectPlainWords(page, "stops.csv");
  await page.getByLabel("Depot", { exact: true }).fill("km0");
  await page.keyboard.press("Enter");
  await page.getByText("Which depot?").waitFor({ state: "detached" });
  await page.getByLabel("Unit of weight").first().selectOption("lb");
  await page.getByLabel("What is in G: Penalty?").focus();
  await page.keyboard.press("ArrowDown");
  await page.getByRole("button", { name: /^Import 1\sorder/ }).waitFor();
  await page.getByRole("button", { name: /^Import 1\sorder/ }).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  expect(await fleet.operator.run("order.show", { id: "A" })).toMatchObject({
    load: { kg: expect.closeTo(18_597.3, 1) },
    subcontractCost: 70,
    pickup: { place: { id: "km10" } },
    delivery: { place: { id: "km0" } },
  });

  const russian = await signedIn(browser, fleet, { locale: "ru-RU" });
  await chooseStops(russian, "Импорт", "B");
  await russian.getByText("Penalty → Цена субподряда").scrollIntoViewIfNeeded();
  await expectPlainWords(russian, "stops.csv");
  await button(russian, "Забыть").click();
  await russian.getByLabel("Что в столбце G: Penalty?").waitFor();
  expect(await fleet.operator.run("mapping.list", {})).toEqual({ mappings: [] });
});
