import { readFileSync } from "node:fs";
import { join } from "node:path";
import { connectOperator } from "@haulbid/dispatcher/doors/cli/operator";
import { readOperatorFile } from "@haulbid/dispatcher/features/access/operator-file";
import { workbook } from "@haulbid/dispatcher/features/sheets/testing/workbook";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, clickMap, errorBeside, expectPlainWords, openPage } from "./testing/desk.ts";
import { eventually, runBuilt, scratchFolder } from "./testing/programs.ts";

const MARKUP = '<img src=x onerror="document.title=1"><b>rush</b>';

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

/** The town of `npm start`, and a page opened by the link that it prints. */
async function openDemo() {
  const data = scratchFolder();
  const demo = runBuilt("haulbid-sim", "demo", "--data", data, "--port=0", "--http-port=0", "--speed=240");
  await eventually(() => expect(demo.output()).toContain("Ctrl-C"));
  const operator = await connectOperator(readOperatorFile(join(data, "operator.json")));
  onTestFinished(() => operator.close());
  const page = await openPage(browser);
  await page.goto(/http:\S+#code=\S+/.exec(demo.output())?.[0] as string);
  await button(page, "Zoom in").waitFor();
  return { page, operator };
}

type Demo = Awaited<ReturnType<typeof openDemo>>;

async function addOrderOnMap({ page, operator }: Demo) {
  await button(page, "New order").click();
  await page.getByText("Click the map where the cargo is collected").waitFor();
  await clickMap(page, 0.9, 0.75);
  await clickMap(page, 0.6, 0.15);
  await eventually(async () => expect(await page.getByLabel("Delivery").inputValue()).toBe("Orchard"));
  expect(await page.getByLabel("Pickup").inputValue()).toBe("Harbour");
  await page.getByLabel("Load").fill("20");
  await page.getByLabel("Pieces").fill("20");
  await page.getByLabel("Name").fill(MARKUP);

  await button(page, "Get a quote").click();
  await page.getByText(/It would cost the fleet [\d.,]+ now/).waitFor();
  await expect(operator.run("order.show", { id: MARKUP })).rejects.toThrow("There is no order");

  await button(page, "Add order").click();
  await page.getByText(/^Split among/).waitFor();
  const { events, load } = await operator.run("order.show", { id: MARKUP });
  expect(load).toEqual({ pallets: 20 });
  const won = await page.locator(".bids").first().locator(".won tr:first-child").allInnerTexts();
  const { winners } = events.find((event) => event.kind === "awarded") ?? { winners: [] };
  expect(won.map((row) => row.split(/\s+/).filter(Boolean)).sort()).toEqual(
    winners.map(({ truck, pieces, price }) => [truck, String(pieces), price.toFixed(2)]).sort(),
  );
}

async function openTrackingLink(page: Page) {
  await button(page, "Tracking").click();
  const link = await page.getByRole("link", { name: "Open the page" }).getAttribute("href");
  await page.keyboard.press("Escape");
  const customer = await openPage(browser, { viewport: { width: 360, height: 640 } });
  await customer.goto(link as string);
  await customer.getByText(`Order ${MARKUP}`).waitFor();
  return customer;
}

async function importWorkbook({ page, operator }: Demo) {
  const choose = async (opener: string, to: string) => {
    const rows = [
      ["Monday's orders"],
      ["Order", "From", "To", "Pallets"],
      ["w1", "Mill", "Market", 1],
      ["w2", "Depot", to, 2],
    ];
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, opener).click()]);
    await chooser.setFiles({ name: "monday.xlsx", mimeType: "application/octet-stream", buffer: workbook(rows) });
  };
  await choose("Import", "Atlantis");
  const problem = page.getByRole("table", { name: "Problems" }).getByRole("row").nth(1);
  expect(await problem.innerText()).toMatch(/^4\s+C: To\s+Atlantis\s+Unknown place/);
  expect(await page.getByRole("dialog").getByRole("button", { name: "Import" }).isDisabled()).toBe(true);

  await choose("Choose another file", "School");
  await page.getByText("2 new, 0 already known").waitFor();
  expect((await operator.run("order.list", { search: "w1" })).orders).toEqual([]);
  await page.getByRole("button", { name: /^Import 2\sorders/ }).click();
  await page.getByRole("searchbox").fill("w2");
  await page.getByRole("option").filter({ hasText: "Depot → School" }).waitFor();

  await button(page, "Export").click();
  await page.getByLabel("Period").selectOption("all");
  await page.getByLabel("The day that counts").selectOption("received");
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download").click()]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/\nw2,.*Depot.*School/);
}

async function closeAndOpenRoad({ page, operator }: Demo) {
  await page.getByRole("tab", { name: "Roads" }).click();
  await button(page, "Close a road").click();
  await page.getByText("Click the road to close").waitFor();
  const road = page.getByRole("combobox", { name: "Road", exact: true });
  await road.fill("Silk Road");
  await button(page, "Close the road").click();
  expect(await errorBeside(road)).toContain("Silk Road");
  await expectPlainWords(page, MARKUP, "orders.csv");
  await clickMap(page, 0.9, 0.6);
  await page.locator("[aria-invalid]").waitFor({ state: "detached" });
  await button(page, "Close the road").click();
  await page.getByRole("tabpanel").getByText("Ring Road 2").waitFor();
  expect((await operator.run("road.list", {})).roads).toMatchObject([{ id: "Ring Road 2" }]);
  await button(page, "Open the road").click();
  await page.getByText("All roads are open").waitFor();
}

test("a dispatcher runs the demo's fleet from the browser, and a customer follows one order", async () => {
  const demo = await openDemo();
  const { page } = demo;
  expect(page.url()).not.toContain("code");
  await addOrderOnMap(demo);
  const address = page.url();
  const customer = await openTrackingLink(page);
  await importWorkbook(demo);
  await closeAndOpenRoad(demo);

  await page.goto(address);
  await page.getByRole("tab", { name: "Orders" }).click();
  await page.getByRole("searchbox").fill("rush");
  await page.getByRole("option").filter({ hasText: MARKUP }).getByText("Delivered").waitFor();
  await page.getByRole("heading", { name: MARKUP }).waitFor();
  await customer.reload();
  await customer.getByRole("heading", { name: "Delivered" }).waitFor();
  for (const shown of [page, customer]) expect(await shown.locator("b, img[src=x]").count()).toBe(0);
  expect(await customer.locator("main").innerText()).not.toMatch(/artic|lorry|van-|w1/);

  await page.getByRole("region", { name: "Carried by" }).getByRole("link").first().click();
  await button(page, "24 hrs").click();
  await page
    .locator(".timeline a")
    .filter({ hasText: `Unload ${MARKUP}` })
    .first()
    .waitFor();
  await page
    .getByRole("region", { name: "Today's figures" })
    .getByText(/^[1-9]\d* km$/)
    .waitFor();
}, 240_000);
