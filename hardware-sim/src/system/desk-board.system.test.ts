import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, expectPlainWords, openPage, signedIn } from "./testing/desk.ts";
import { pallets, startFleet } from "./testing/fleet.ts";
import { eventually } from "./testing/programs.ts";
import { haulbid } from "./testing/stores.ts";

const HOUR = 3600;
const MORNING = new Date().setHours(24 + 7, 0, 0, 0) / 1000;

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

const row = (page: Page, truck: string) => page.locator(`[data-truck="${truck}"]`);
const stop = (page: Page, truck: string, name: string) => row(page, truck).getByRole("gridcell", { name });

async function drag(page: Page, from: Locator, to: Locator): Promise<void> {
  await from.hover();
  await page.mouse.down();
  await to.hover({ position: { x: 3, y: 8 } });
  await page.mouse.up();
}

/** Two trucks that wait for the depot to open. Both orders are on t1, and no truck has the crane that C needs. */
async function waitingFleet() {
  // At twice the speed, a clock that agreed with the real one at `start` now reads tomorrow's 07:00.
  const fleet = await startFleet({ pace: { start: (2 * Date.now()) / 1000 - MORNING, speed: 2 } });
  await fleet.addTruck({ id: "t1", capacity: { pallets: 10 }, start: "km0", end: "km0", hours: "eu" });
  await fleet.addTruck({ id: "t2", capacity: { pallets: 4 }, start: "km40", costPerKm: 3 });
  await fleet.ready();
  const order = (id: string, count: number, to: string) => ({
    ...pallets(id, count, "km10", to),
    customer: "<b>Acme",
    goods: "Tiles",
    pickup: { place: "km10", service: 1800, window: [MORNING + 2 * HOUR, MORNING + 4 * HOUR] as [number, number] },
    delivery: { place: to, service: 1800, address: `${id} Street 1`, contact: "Ann", phone: "555-01", note: "Ring" },
  });
  await fleet.operator.run("order.add", {
    orders: [order("A", 2, "km20"), order("B", 3, "km40"), { ...order("C", 1, "km30"), needs: ["crane"] }],
  });
  const routeOf = async (id: string) =>
    (await fleet.operator.run("truck.show", { id })).stops?.map(({ action, order }) => `${action} ${order}`);
  await eventually(async () => expect(await routeOf("t1")).toHaveLength(4));
  return { fleet, routeOf };
}

test("the plan is overruled by drag, by keys and on the console, each time at a price, and is printed", async () => {
  const { fleet, routeOf } = await waitingFleet();
  const plan = (...args: string[]) => haulbid("plan", ...args, "--login", fleet.loginPath);
  const page = await signedIn(browser, fleet);
  const [dialog, { keyboard }] = [page.getByRole("dialog"), page];
  const confirm = async (name: string) => {
    await button(page, name).and(dialog.locator(":focus")).press("Enter");
    await dialog.waitFor({ state: "detached" });
  };
  await keyboard.press("b");
  await stop(page, "t1", "Unload B").waitFor();

  await drag(page, stop(page, "t1", "Unload B"), stop(page, "t1", "Unload A"));
  await dialog.getByText("stop 4 becomes stop 3").waitFor();
  await dialog.getByText("It breaks no rule.").waitFor();
  expect((await routeOf("t1"))?.slice(2)).toEqual(["delivery A", "delivery B"]);
  await confirm("Reorder");
  await stop(page, "t1", "Unload A").and(page.locator(".locked[data-turn='4']")).waitFor();

  await row(page, "t1").getByRole("rowheader").click();
  await button(page, "Loading list").click();
  await dialog.getByText("the last drop goes in first").waitFor();
  expect(await dialog.locator("td:nth-child(2) strong").allInnerTexts()).toEqual(["A", "B"]);
  await keyboard.press("Escape");
  await button(page, "Run sheet").click();
  await dialog.getByText("B Street 1").waitFor();
  await page.emulateMedia({ media: "print" });
  expect(await page.locator("body").innerText()).toMatch(
    /^Run sheet: t1.*Unload B\s+<b>Acme.*555-01.*To base: km0\s*/s,
  );
  await page.emulateMedia({ media: "screen" });
  await keyboard.press("Escape");

  await drag(page, page.getByRole("option", { name: /^C/ }), row(page, "t2").getByRole("rowheader"));
  await dialog.getByText(/It breaks these rules.*crane/s).waitFor();
  await dialog.getByText(/It costs \d+\.00 more/).waitFor();
  await button(page, "Move anyway").click();
  await stop(page, "t2", "Unload C").waitFor();
  await page.getByText("No order waits for a truck").waitFor();

  await page.getByRole("grid").focus();
  await keyboard.press("End");
  await keyboard.press("l");
  await confirm("Lock route");
  await row(page, "t2").getByText("Route locked").waitFor();
  await keyboard.press("g");
  await confirm("Leave now");
  await eventually(async () => expect((await fleet.views())[1].task?.kind).toBe("drive"));

  const reader = await fleet.operator.run("operator.add", { id: "ira", role: "read-only" });
  const ru = await openPage(browser, { locale: "ru-RU", colorScheme: "dark" });
  await ru.request.post(`${fleet.siteUrl}/session`, { data: { secret: reader.secret } });
  await ru.goto(fleet.siteUrl);
  await button(ru, "План").click();
  await row(ru, "t1").getByRole("rowheader").click();
  await button(ru, "Маршрутный лист").waitFor();
  expect(await ru.locator(".plan-chosen button").count()).toBe(2);
  await expectPlainWords(ru);

  await page.getByRole("button", { name: "Русский" }).click();
  await page.getByRole("grid").focus();
  for (const key of ["Home", "ArrowRight", "ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight"])
    await keyboard.press(key);
  await dialog.getByText("была 2-й, станет 4-й").waitFor();
  await dialog.getByText(/t1 не может этого сделать/).waitFor();
  await expectPlainWords(page, "The change is sent to t2");
  await keyboard.press("Escape");

  const [check, wrong, sheet, loading] = await Promise.all([
    plan("move", "A", "t2", "--check"),
    plan("reorder", "t1", "Z:pickup"),
    plan("sheet", "t1"),
    plan("loading", "t1"),
  ]);
  expect(check.output).toMatch(/Nothing is changed.\nCost: .* km\n +t\d: /);
  expect(wrong).toMatchObject({ code: 2, output: expect.stringContaining('t1 has no stop "Z:pickup"') });
  expect(sheet.output).toMatch(/unload B at km40.*B Street 1.*Ann, 555-01/s);
  expect(loading.output).toMatch(/2 {2}A .*\n +1 {2}B /);
  expect(await plan("reorder", "t1", "1", "2", "A:delivery")).toMatchObject({ code: 0 });
  await eventually(async () => expect((await routeOf("t1"))?.slice(2)).toEqual(["delivery A", "delivery B"]));
  expect(await plan("unlock", "t1")).toMatchObject({ code: 0 });
  expect((await plan("show")).output).toMatch(/t1 {2}.*driving.*\n.*Place\n.*t2 {2}route locked/s);
});

test("a reload keeps the view, and neither Escape nor a stray click discards a filled form", async () => {
  const fleet = await startFleet();
  await fleet.operator.run("order.add", { orders: [pallets("A17", 1, "km0", "km10")] });
  const page = await signedIn(browser, fleet);
  const [{ keyboard }, question, pickup] = [page, page.getByRole("alertdialog"), page.locator(".panel input").first()];
  await button(page, "New order").click();
  await pickup.waitFor();
  await keyboard.press("Escape");
  await pickup.waitFor({ state: "detached" });
  await button(page, "New order").click();
  await pickup.fill("km20");
  await page.getByRole("option", { name: /A17/ }).click();
  await button(page, "Keep editing").click();
  await keyboard.press("Escape");
  await question.waitFor();
  await keyboard.press("Escape");
  await question.waitFor({ state: "detached" });
  expect(await pickup.inputValue()).toBe("km20");
  await page.getByRole("option", { name: /A17/ }).click();
  await button(page, "Discard").click();
  await page.getByRole("heading", { name: "A17" }).waitFor();

  await page.locator(".sidebar").getByRole("searchbox").fill("a1");
  await page.getByRole("button", { name: /^Active/ }).click();
  await page.getByRole("tab", { name: "Trucks" }).click();
  await button(page, "Add a truck").first().click();
  const name = page.getByRole("dialog").getByLabel("Name", { exact: true });
  await name.fill("t9");
  for (let press = 0; press < 5; press++) await keyboard.press("Escape");
  await button(page, "Keep editing").click();
  expect(await name.inputValue()).toBe("t9");
  await keyboard.press("Escape");
  await button(page, "Discard").click();

  await button(page, "Plan").click();
  await page.getByLabel("Day", { exact: true }).fill("2031-05-06");
  await page.reload();
  await page.getByRole("heading", { name: "A17" }).waitFor();
  expect(await page.getByLabel("Day", { exact: true }).inputValue()).toBe("2031-05-06");
  await keyboard.press("Escape");
  await button(page, "Map").click();
  await page.getByRole("tab", { name: "Trucks", selected: true }).waitFor();
  await page.getByRole("tab", { name: "Orders" }).click();
  await page.getByRole("button", { name: /^Active/, pressed: true }).waitFor();
  expect(await page.locator(".sidebar").getByRole("searchbox").inputValue()).toBe("a1");
});
