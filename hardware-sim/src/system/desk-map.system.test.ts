import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildTowns } from "@haulbid/dispatcher/features/addresses/testing/town";
import { buildScenery } from "@haulbid/dispatcher/features/scenery/build-scenery";
import { Extract } from "@haulbid/dispatcher/features/scenery/testing/extract";
import { buildMap, type OfficeStep } from "@haulbid/shared/travel/osm/build-map";
import { buildTestMap, testPlace, testPoint } from "@haulbid/shared/travel/testing/test-map";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { LiveFleet } from "../demo/live-fleet.ts";
import { launchBrowser } from "./testing/browser.ts";
import { button, signedIn } from "./testing/desk.ts";
import { orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { eventually, scratchFolder } from "./testing/programs.ts";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

const realTime = () => ({ start: Date.now() / 1000, speed: 1 });

/** For each colour of the page's styles, how many pixels of the map are close to it, their middle, and if that is covered. */
async function pixelsOf(page: Page, ...colours: string[]) {
  await page.locator(".legend").evaluate((legend) => legend.style.setProperty("visibility", "hidden"));
  const picture = await page.locator(".map canvas").screenshot();
  return page.locator("body").evaluate(
    async (body, { bytes, wanted }) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0))]));
      const { width, height } = image;
      const pen = new OffscreenCanvas(width, height).getContext("2d") as OffscreenCanvasRenderingContext2D;
      pen.drawImage(image, 0, 0);
      const all = pen.getImageData(0, 0, width, height).data;
      return wanted.map((colour) => {
        pen.fillStyle = getComputedStyle(body).getPropertyValue(colour) || colour;
        pen.fillRect(0, 0, 1, 1);
        const [red, green, blue] = pen.getImageData(0, 0, 1, 1).data;
        const isClose = (at: number) =>
          Math.hypot(all[4 * at] - red, all[4 * at + 1] - green, all[4 * at + 2] - blue) < 20;
        const found: number[] = [];
        for (let at = 0; at < width * height; at++) if (isClose(at)) found.push(at);
        const middle = found.length >> 1;
        const [x, y] = [found.map((at) => at % width).sort((a, b) => a - b)[middle], Math.floor(found[middle] / width)];
        const across = Array.from({ length: 80 }, (_, step) => y * width + x + step - 40);
        return { count: found.length, x, y, isWrittenOn: across.filter((at) => !isClose(at)).length > 10 };
      });
    },
    { bytes: picture.toString("base64"), wanted: colours },
  );
}

const countsOf = async (page: Page, ...colours: string[]) => (await pixelsOf(page, ...colours)).map((of) => of.count);

function colourInList(page: Page, truck: string) {
  const mark = page.getByRole("option").filter({ hasText: truck }).locator(".truck-mark");
  return mark.evaluate((element) => getComputedStyle(element).backgroundColor);
}

/** A road round two sides of a lake. */
async function lakeFleet(step: OfficeStep) {
  const [extract, path] = [new Extract(), scratchFolder()];
  extract.way(
    [
      [0, 0],
      [2, 0],
      [2, 2],
    ],
    { highway: "primary", name: "Озёрная улица" },
  );
  extract.square(0.2, 0.4, 1.4, { natural: "water", name: "Светлое озеро" });
  await buildMap(extract.write(), path, {}, [step]);
  return startFleet({ map: { path, places: [testPlace(0, 0)] }, pace: realTime() });
}

test("a real map shows its water and names in both themes, and credits its makers", async () => {
  const page = await signedIn(browser, await lakeFleet(buildScenery));
  await page.getByText("© OpenStreetMap contributors").waitFor();
  for (const theme of ["Dark theme", "Light theme"]) {
    await button(page, theme).click();
    await eventually(async () => {
      const [lake, road] = await pixelsOf(page, "--water", "--main-road");
      expect([lake.count > 10_000, lake.isWrittenOn, road.count > 500]).toEqual([true, true, true]);
    });
  }
}, 120_000);

test.each<[string, OfficeStep]>([
  ["none", async () => {}],
  ["a damaged file", async (_, folder) => writeFileSync(join(folder, "scenery.sqlite"), "no database ".repeat(50))],
])(
  "a map with %s for scenery still shows its roads",
  async (_, step) => {
    const page = await signedIn(browser, await lakeFleet(step));
    await eventually(async () => expect((await countsOf(page, "--main-road"))[0]).toBeGreaterThan(500));
  },
  120_000,
);

/** An order that is not to be collected for an hour, so that the truck stands still. */
async function addWaitingOrder(fleet: LiveFleet, order: ReturnType<typeof pallets>) {
  Object.assign(order.pickup, { window: [fleet.clock.now() + 3600, null] });
  await fleet.operator.run("order.add", { orders: [order] });
  await orderReaches(fleet, order.id as string, "awarded");
}

const routeOf = (page: Page, truck: string) =>
  page.evaluate(async (id) => (await fetch(`desk/route?truck=${id}`)).json(), truck);

test("a chosen truck's route and numbered stops have its colour, and a leg with no road has no line", async () => {
  const places = ["A", "B", "C"].map((id, at) => ({ id, lat: 48, lon: 11 + at / 10 }));
  const roads = [
    { id: "ab", from: "A", to: "B" },
    { id: "bc", from: "B", to: "C" },
  ];
  const fleet = await startFleet({ map: { places, travel: { kind: "graph", speedKmh: 60, roads } }, pace: realTime() });
  await fleet.addTruck({ id: "t1", capacity: { pallets: 4 }, start: "A" });
  await fleet.ready();
  await addWaitingOrder(fleet, pallets("a", 1, "B", "C"));
  const page = await signedIn(browser, fleet);
  await page.getByRole("tab", { name: "Trucks" }).click();
  await page.getByRole("option").click();
  const stops = page.getByRole("region", { name: "Route" }).locator("strong");
  await eventually(async () => expect(await stops.allTextContents()).toEqual(["1B", "2C"]));
  const [a, b, c] = places.map(({ lon, lat }) => [lon, lat]);
  const marks = [
    { at: b, numbers: [1] },
    { at: c, numbers: [2] },
  ];
  expect(await routeOf(page, "t1")).toEqual({
    legs: [
      [a, b],
      [b, c],
    ],
    stops: marks,
  });
  const own = await colourInList(page, "t1");
  await eventually(async () => expect((await countsOf(page, own))[0]).toBeGreaterThan(1500));

  // The agent is held still, since it gives back an order that it cannot deliver as soon as it hears.
  const pid = fleet.trucks.get("t1")?.agent.pid as number;
  process.kill(pid, "SIGSTOP");
  try {
    await fleet.operator.run("road.close", { road: "bc" });
    expect(await routeOf(page, "t1")).toEqual({ legs: [[a, b]], stops: marks });
  } finally {
    process.kill(pid, "SIGCONT");
  }
}, 120_000);

test("on real roads a route follows the bends, until its road is closed", async () => {
  const fleet = await lakeFleet(buildScenery);
  await fleet.addTruck({ id: "t1", capacity: { pallets: 4 }, start: testPlace(0, 0).id });
  await fleet.ready();
  await addWaitingOrder(fleet, { ...pallets("a", 1, "", ""), pickup: testPoint(0, 0), delivery: testPoint(2, 2) });
  const page = await signedIn(browser, fleet);
  const { lat, lon } = testPoint(2, 0);
  const bend = [expect.closeTo(lon, 4), expect.closeTo(lat, 4)];
  await eventually(async () => expect((await routeOf(page, "t1")).legs.flat()).toContainEqual(bend));
  await fleet.operator.run("road.close", { road: testPoint(2, 1) });
  expect((await routeOf(page, "t1")).legs.flat()).not.toContainEqual(bend);
}, 120_000);

test("broken trucks are seen, and can be clicked, in a yard full of others", async () => {
  const fleet = await startFleet({ pace: realTime() });
  for (const id of ["t1", "t2", "t3"]) await fleet.addTruck({ id, capacity: { pallets: 4 }, start: "km20" });
  await fleet.ready();
  for (const id of ["t1", "t2"]) await fleet.operator.run("truck.breakdown", { id });
  const page = await signedIn(browser, fleet);
  await page.getByRole("tab", { name: "Trucks" }).click();
  for (const truck of ["t1", "t2"]) {
    const own = await colourInList(page, truck);
    await eventually(async () => {
      const [{ count, x, y }] = await pixelsOf(page, own);
      expect(count).toBeGreaterThan(200);
      await page.locator(".map canvas").click({ position: { x, y } });
      expect(await page.locator(".panel h2").allInnerTexts()).toEqual([truck]);
    });
  }
}, 120_000);

/** By its scale, the map is at the level of streets. */
const closesIn = (page: Page) => page.locator(".maplibregl-ctrl-scale", { hasText: /^(50|100)\sm$/ }).waitFor();

test("an address that is found is pinned close up, and so is each candidate of a doubtful one, with its number", async () => {
  const page = await signedIn(browser, await startFleet({ map: { path: await buildTowns(scratchFolder()) } }));
  const missingImages: string[] = [];
  page.on("console", (message) => message.text().includes("could not be loaded") && missingImages.push(message.text()));
  await page.getByLabel("Find an address").fill("Mühlenstr. 6a");
  await button(page, "Mühlenstraße 6a, 01234 Auental").click();
  await closesIn(page);
  await eventually(async () => expect((await countsOf(page, "--text"))[0]).toBeGreaterThan(250));

  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Import").click()]);
  const buffer = Buffer.from("From,To,Pallets\nMühlenstraße 4,Mühlenstraße 6a Auental,1\n");
  await chooser.setFiles({ name: "orders.csv", mimeType: "text/csv", buffer });
  await button(page, "Drop a pin").click();
  await page.getByRole("button", { name: /^2 Mühlenstraße 4/ }).waitFor();
  await eventually(async () => expect((await countsOf(page, "--text"))[0]).toBeGreaterThan(500));
  await page.getByRole("button", { name: /^\d Mühlenstraße 4, 01234/ }).click();
  await button(page, "Import 1 order").waitFor();
  expect(missingImages).toEqual([]);
}, 120_000);

test("the map goes close enough to show a short stretch that is to be closed", async () => {
  const ways = ["a b", "b c", "c d", "b e", "c f"].map((nodes) => ({ nodes }));
  const path = await buildTestMap({ a: [0, 0], b: [9, 0], c: [9.1, 0], d: [18, 0], e: [9, 1], f: [9.1, -1] }, ways);
  const page = await signedIn(browser, await startFleet({ map: { path } }));
  const { lat, lon } = testPoint(9.05, 0);
  await page.getByRole("tab", { name: "Roads" }).click();
  await button(page, "Close a road").click();
  await page.locator("[name=road]").fill(`${lat},${lon}`);
  await closesIn(page);
}, 120_000);
