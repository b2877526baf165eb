import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildTestMap, testPoint } from "@haulbid/shared/travel/testing/test-map";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, expectPlainWords, signedIn } from "./testing/desk.ts";
import { startFleet } from "./testing/fleet.ts";
import { runBuilt, scratchFolder } from "./testing/programs.ts";
import { haulbid } from "./testing/stores.ts";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

/** Flags for a van and two shops on a bent road, with an order on each of these dates. */
async function smallCarrier(folder: string, dates: string[]): Promise<string[]> {
  const map = await buildTestMap({ a: [0, 0], b: [1, 0], c: [1, 1], d: [2, 1] }, [
    { nodes: "a b" },
    { nodes: "b c" },
    { nodes: "c d" },
  ]);
  const place = (name: string, x: number, y: number) => `${name},${Object.values(testPoint(x, y))}`;
  const sheets = {
    fleet: ["Truck,Payload (kg),Shift,Base", "Van,1000,Mon-Fri 08:00-16:00,Yard"],
    places: ["Name,Lat,Lon", place("Yard", 0.2, 0), place("<b>Shop", 1.8, 1)],
    orders: [
      "Order,Date,Customer,Weight (kg),Time window,Driven by,Stop",
      ...dates.map((date) => `${date},${date},<b>Shop,300,08:00-09:00,Van,1`),
    ],
  };
  const files = Object.entries(sheets).flatMap(([kind, lines]) => {
    writeFileSync(join(folder, `${kind}.csv`), `${lines.join("\n")}\n`);
    return [`--${kind}`, join(folder, `${kind}.csv`)];
  });
  return [...files, "--map", map, "--time-zone", "Europe/Berlin"];
}

test("a plan's report needs no server, draws the roads and the ways, and shows either plan day by day", async () => {
  const folder = scratchFolder();
  const report = join(folder, "week.html");
  const plan = runBuilt(
    "haulbid-sim",
    "plan",
    ...(await smallCarrier(folder, ["2021-03-01", "2021-03-02"])),
    "--report",
    report,
  );
  expect(await plan.exitCode, plan.output()).toBe(0);
  expect(readFileSync(join(folder, "week-stops.csv"), "utf8")).toContain("Van,2021-03-02,2,");
  const page = await browser.newPage();
  const faults: unknown[] = [];
  page.on("pageerror", (error) => faults.push(error)).on("request", (request) => faults.push(request.url()));
  await page.goto(pathToFileURL(report).href);
  await page.getByText("costs the same as the plan as driven").waitFor();
  expect(await page.locator("#map > .minor").getAttribute("d")).toMatch(/^M/);
  const ways = page.locator(".way:visible");
  expect(await ways.count()).toBe(4);
  await page.getByLabel("Plan", { exact: true }).selectOption("As driven");
  await page.getByLabel("Day").selectOption("Tue 2 Mar");
  expect(await ways.count()).toBe(2);
  await page.getByRole("button", { name: "Van" }).press("Enter");
  expect(await page.locator("#log").innerText()).toMatch(/^Tue 2, 08:00\sLoads 2021-03-02 at Yard.*<b>Shop/s);
  expect(faults).toEqual([pathToFileURL(report).href]);
});

test("a demo plays the same sheets live", async () => {
  const flags = await smallCarrier(scratchFolder(), ["2021-03-01"]);
  const demo = runBuilt("haulbid-sim", "demo", ...flags, "--speed=120", "--port=0", "--http-port=0");
  expect(await demo.exitCode, demo.output()).toBe(0);
  expect(demo.output()).toMatch(/^08:\d\d .*Shop.*^Delivered 1 of 1 /ms);
});

test("a template from the desk is imported there, and from the command line it then adds only what is new", async () => {
  const [fleet, folder] = [await startFleet(), scratchFolder()];
  const page = await signedIn(browser, fleet, { locale: "ru" });
  const downloaded = async (act: Promise<unknown>) =>
    (await Promise.all([page.waitForEvent("download"), act]))[0].path();
  await page.getByRole("tab", { name: "Машины" }).click();
  await button(page, "Шаблоны").press("Enter");
  const template = readFileSync(await downloaded(button(page, "Скачать").press("Enter")), "utf8");
  // The test's town lies elsewhere, and nothing says what the new column holds.
  const list = template
    .replaceAll("Склад;52,5353;13,3321", ";;7")
    .replace("База;Широта базы;Долгота базы", "База;Цвет;Ставка");
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Импорт").press("Enter");
  await (await chooser).setFiles({ name: "парк.csv", mimeType: "text/csv", buffer: Buffer.from(list) });
  await page.getByText("Это могут быть затраты").waitFor();
  await page.getByLabel("O: Ставка").selectOption("ignore");
  await button(page, "Импортировать машины: 2").waitFor();
  await expectPlainWords(page, "парк.csv", "fleet.csv");
  await button(page, "Импортировать машины: 2").press("Enter");
  const settings = await downloaded(button(page, "Скачать настройки: Фургон 1").press("Enter"));
  expect(JSON.parse(readFileSync(settings, "utf8"))).toMatchObject({ id: "Фургон 1", capacity: { kg: 1200 } });

  writeFileSync(join(folder, "fleet.csv"), list.replace("Фургон 1", "v2"));
  const { output } = await haulbid(
    "truck",
    "import",
    join(folder, "fleet.csv"),
    "--out",
    folder,
    "--login",
    fleet.loginPath,
  );
  expect(output).toContain("Added 1 truck; 1 there already.");
  expect(JSON.parse(readFileSync(join(folder, "v2.json"), "utf8")).secret).toBeTruthy();
});
