import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, expectPlainWords, signedIn } from "./testing/desk.ts";
import { orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { eventually } from "./testing/programs.ts";

const CUSTOMER = "<b>Mill</b>";
/** Where it is now six in the morning, so that all of it happens on one day. These zones' signs are reversed. */
const hoursBehind = ((new Date().getUTCHours() - 6 + 36) % 24) - 12;
const ZONE = `Etc/GMT${hoursBehind < 0 ? "" : "+"}${hoursBehind}`;

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).press("Enter")]);
  return parse<Record<string, string>>(readFileSync(await download.path()), { bom: true, columns: true });
}

const cellsOf = (page: Page, row: string) =>
  page.getByRole("row").filter({ hasText: row }).getByRole("cell").allInnerTexts();

test("the desk counts the leg being driven, gives figures by customer and truck, and exports what adds up to them", async () => {
  const fleet = await startFleet();
  await fleet.addTruck({ id: "t1", capacity: { pallets: 4 }, start: "km0", costPerHour: 20 });
  await fleet.ready();
  const page = await signedIn(browser, fleet, { timezoneId: ZONE });
  const late = { ...pallets("a", 2, "km0", "km40"), delivery: { place: "km40", due: fleet.clock.now() } };
  await fleet.operator.run("order.add", {
    orders: [
      { ...late, revenue: 300, customer: CUSTOMER },
      { ...pallets("b", 2, "km0", "km40"), revenue: 40 },
    ],
  });
  const totals = async () => (await fleet.operator.run("fleet.status", {})).totals;
  const strip = page.getByRole("region", { name: "Today's figures" });
  await Promise.all([
    strip.getByText(/^([1-9]|[1-3]\d) km$/).waitFor(),
    eventually(async () =>
      expect(await totals()).toMatchObject({ km: 0, kmUnderWay: expect.toSatisfy((km) => km > 5) }),
    ),
  ]);
  for (const id of ["a", "b"]) await orderReaches(fleet, id, "delivered");
  expect(await totals()).toMatchObject({ km: 40, kmUnderWay: 0 });

  await button(page, "By customer, truck, driver").press("Enter");
  await eventually(async () =>
    expect((await cellsOf(page, CUSTOMER)).slice(0, 5)).toEqual(["1", "1", "", "", "300.00"]),
  );
  await expectPlainWords(page);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Tab");
  await page.keyboard.press("End");
  await page.getByLabel("First day").fill("2999-01-01");
  await page.getByText("a last day that is not before it").waitFor();
  await page.getByLabel("First day").fill("2020-01-01");
  await page.getByRole("rowheader", { name: "t1" }).waitFor();
  await page.reload();
  const { dutySeconds, profit, costParts } = await totals();
  await eventually(async () => {
    const cells = await cellsOf(page, "t1");
    expect([...cells.slice(0, 5), cells.at(-1)]).toEqual([
      "2",
      "1",
      "40",
      (dutySeconds / 3600).toFixed(2),
      "340.00",
      profit.toFixed(2),
    ]);
  });
  expect(await downloaded(page, "Download CSV")).toMatchObject([{ Truck: "t1", Revenue: "340" }]);
  await page.getByLabel("A row for each").selectOption("driver");
  await page.getByRole("rowheader", { name: "No driver named" }).waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog").waitFor({ state: "detached" });

  await button(page, "Export").press("Enter");
  const rows = await downloaded(page, "Download");
  expect(rows.map((row) => [row.Customer, row["Earned in period"]])).toEqual([
    [CUSTOMER, "300"],
    ["", "40"],
  ]);
  expect(Number(rows[0]["Lateness cost in period"])).toBeCloseTo(costParts.lateness, 3);
}, 120_000);
