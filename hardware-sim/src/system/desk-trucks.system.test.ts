import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { LiveFleet } from "../demo/live-fleet.ts";
import { launchBrowser } from "./testing/browser.ts";
import { button, errorBeside, expectPlainWords, signedIn } from "./testing/desk.ts";
import { orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { eventually, scratchFolder } from "./testing/programs.ts";
import { haulbid } from "./testing/stores.ts";

const run = (fleet: LiveFleet, line: string) => haulbid(...line.split(" "), "--login", fleet.loginPath);

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

test("a truck's form shows its settings and changes only what was changed; it is issued again, and retired", async () => {
  const fleet = await startFleet();
  const out = join(scratchFolder(), "van.json");
  const terms =
    "--capacity kg=900,m3=8 --shift 08:00-18:00 --hours eu,drive-per-day=10h --break 11:00-13:00=30m --break 15:00=10m";
  await run(fleet, `truck add van ${terms} --scale /dev/ttyS1 --kg-per m3=100 --out ${out}`);
  const edited = await run(
    fleet,
    "truck edit van --except 2031-01-01=off --except 2031-01-02=09:00-24:00 --driver Ann",
  );
  expect(edited.output).toMatch(/driver: none → "Ann".*Pending until its unit is in reach: shifts/s);
  const page = await signedIn(browser, fleet);
  const input = (name: string) => page.locator(`dialog [name="${name}"]`);
  await page.getByRole("tab", { name: "Trucks" }).click();
  await page.getByText("Edit pending").click();
  await button(page, "Edit").press("Enter");
  await input("driver").press("Enter");
  await page.getByText("Nothing was changed").waitFor();

  await button(page, "Edit").press("Enter");
  await input("capacity.kg").fill("1200");
  await page.getByText("Shifts, breaks and nights").click();
  await page
    .locator(".repeated > div", { has: page.locator('[name="breaks.0.seconds"]') })
    .getByRole("button")
    .click();
  await page.getByText("GPS, scale and map").click();
  await page.getByLabel("Port of the scale").fill("/dev/ttyS2");
  await input("timeZone").fill("Mars/Olympus");
  await button(page, "Save").click();
  expect(await errorBeside(input("timeZone"))).toMatch(/zone/);
  await input("timeZone").fill("Asia/Tokyo");
  await input("timeZone").press("Enter");
  await page
    .getByRole("complementary")
    .getByText(/900.*→ 1,200/)
    .waitFor();
  await expectPlainWords(page, "Asia/Tokyo");

  await button(page, "Issue settings again").click();
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, "Issue and download").click()]);
  const [first, second] = [out, await file.path()].map((path) => JSON.parse(readFileSync(path, "utf8")));
  expect(second).toMatchObject({
    capacity: { kg: 1200, m3: 8 },
    hours: first.hours,
    kgPer: { m3: 100 },
    breaks: [{ window: ["15:00", "15:00"], seconds: 600 }],
    calendar: { except: { "2031-01-02": [["09:00", "24:00"]] } },
    scale: { port: "/dev/ttyS2", protocol: "and" },
  });
  expect(second.secret).not.toBe(first.secret);

  await button(page, "Retire").click();
  await page.getByRole("dialog").getByRole("button", { name: "Retire" }).click();
  await page.getByText("No trucks yet").waitFor();
  await page.getByText("Add a truck of this name").waitFor();
  expect((await run(fleet, "truck list --retired")).output).toMatch(/van +retired/);
});

test("after a restart a silent truck shows where it was and its cargo, and once broken, who is coming", async () => {
  const fleet = await startFleet({ trading: false });
  await fleet.addTruck({ id: "t1", start: "km10", capacity: { pallets: 10 }, costPerKm: 1, skills: [] });
  const delivery = { place: "km10", window: [fleet.clock.now() + 86_400, null] as [number, null] };
  await fleet.operator.run("order.add", { orders: [{ ...pallets("a", 2, "km10", "km10"), delivery }] });
  await orderReaches(fleet, "a", "underway");
  await run(fleet, "truck edit t1 --capacity pallets=4 --driver Ann");
  await eventually(async () =>
    expect((await fleet.operator.run("truck.show", { id: "t1" })).capacity).toEqual({ pallets: 4 }),
  );
  await fleet.trucks.get("t1")?.agent.stop();
  await fleet.dispatcher.stop();
  await fleet.restartDispatcher();
  await eventually(() => fleet.operator.run("order.show", { id: "a" }));
  const page = await signedIn(browser, fleet);
  const panel = page.getByRole("complementary", { name: "t1" });
  await page.getByRole("tab", { name: "Trucks" }).click();
  await page.getByText(/^seen .* · km10$/).click();
  await panel.getByText(/Last seen .*, near km10/).waitFor();
  expect(await panel.innerText()).toMatch(/50%.*2\spallets/s);
  expect(await button(page, "Offer its work to others").count()).toBe(0);
  await button(page, "Report a breakdown").click();
  await page.getByRole("dialog").getByRole("button", { name: "Report a breakdown" }).click();
  await panel.getByText("No truck is coming yet").waitFor();
  await expectPlainWords(page);
  // It must not have come before the page has shown that it is coming.
  const shift: [number, number] = [fleet.clock.now() + 40_000, fleet.clock.now() + 200_000];
  await fleet.addTruck({ id: "t2", shift, start: "km40", capacity: { pallets: 10 }, costPerKm: 1, skills: [] });
  await panel.getByText(/t2 is coming for 2\spieces/).waitFor();
  await fleet.operator.run("plan.lock", { truck: "t2" });
  await panel.getByRole("link", { name: "t2" }).click();
  await page.getByText("The route is locked").waitFor();
  expect((await run(fleet, "truck release t1")).output).toContain("no uncollected work");
});
