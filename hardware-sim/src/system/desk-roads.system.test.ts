import { buildTestMap, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, signedIn } from "./testing/desk.ts";
import { startFleet } from "./testing/fleet.ts";

test("the desk tells that a divided road will be closed on both sides, and adds a truck with a top speed", async () => {
  const ways = ["a b", "c d"].map((nodes) => ({ nodes, tags: { name: "Ring Road", oneway: "yes" } }));
  const map = await buildTestMap({ a: [0, 0], b: [1, 0], c: [1, 0.02], d: [0, 0.02] }, ways);
  const [fleet, browser] = await Promise.all([startFleet({ map: { path: map } }), launchBrowser()]);
  onTestFinished(() => browser.close());
  const page = await signedIn(browser, fleet);

  const { lat, lon } = testPoint(0.5, 0);
  await page.getByRole("tab", { name: "Roads" }).click();
  await button(page, "Close a road").click();
  await page.locator("[name=road]").fill(`${lat},${lon}`);
  await page.getByText("Ring Road is a divided road").waitFor();
  await button(page, "Close the road").click();
  await button(page, "Open the road").first().waitFor();
  expect(await button(page, "Open the road").count()).toBe(1);

  await page.getByRole("tab", { name: "Trucks" }).click();
  await button(page, "Add a truck").click();
  await page.locator("[name=id]").fill("t1");
  await page.locator("[name='capacity.kg']").fill("9000");
  await page.getByText("Size and skills").click();
  await page.getByLabel("Top speed, km/h").fill("70");
  await page.getByLabel("Takes no ferries").check();
  await Promise.all([page.waitForEvent("download"), button(page, "Add and download settings").click()]);
  const { vehicle } = await fleet.operator.run("truck.show", { id: "t1" });
  expect(vehicle).toEqual({ topSpeedKmh: 70, avoidFerries: true });
}, 240_000);
