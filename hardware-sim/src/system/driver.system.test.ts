import { NAMED_HOURS, type Period } from "@haulbid/shared/model/hours";
import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { type Browser, devices, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { InstalledTruck, MILL, SHOP } from "../devices/testing/installed-truck.ts";
import { launchBrowser } from "./testing/browser.ts";
import { errorBeside, expectPlainWords, PATIENCE_MS, signedIn } from "./testing/desk.ts";
import { pallets, startFleet } from "./testing/fleet.ts";
import { eventually } from "./testing/programs.ts";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function openOnPhone(url: string, locale = "en-GB", timezoneId = "UTC") {
  const phone = await browser.newContext({ ...devices["Pixel 5"], locale, timezoneId });
  phone.setDefaultTimeout(PATIENCE_MS);
  onTestFinished(() => phone.close());
  const page = await phone.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(url);
  return page;
}

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const shows = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();

function addOrder({ operator }: InstalledTruck, id: string, pieces: number, more: Partial<OrderRequest> = {}) {
  const order = { id, load: { kg: 400 * pieces }, pieces, pickup: { place: MILL.id }, delivery: { place: SHOP.id } };
  return operator.run("order.add", { orders: [{ ...order, ...more }] });
}

test("a delivery and a breakdown, told to a phone with the dispatcher down, arrive when it is back", async () => {
  const truck = await InstalledTruck.install();
  truck.configure({ scale: undefined });
  const agent = await truck.startAgent();
  // The browser takes this name for loopback, and the agent for one on the truck's network.
  const page = await openOnPhone(agent.url.replace("127.0.0.1", "t1.localhost"));
  const { code } = JSON.parse((await truck.command("pair", "--json")).output);
  await page.getByLabel("Pairing code").fill("0");
  await button(page, "Pair").tap();
  expect(await errorBeside(page.getByLabel("Pairing code"))).toBe("That is not the code.");
  await page.getByLabel("Pairing code").fill(code);
  expect(await page.getByRole("alert").count()).toBe(0);
  await button(page, "Pair").tap();
  await shows(page, "Dispatcher online");

  await addOrder(truck, "<b>flour</b>", 3);
  await shows(page, "The route has changed");
  await button(page, "Got it").tap();
  await shows(page, "Order <b>flour</b>");
  await button(page, "Done").waitFor();
  await truck.stopDispatcher();
  await shows(page, "Dispatcher out of reach");

  await button(page, "Done").tap();
  await button(page, "Confirm").tap();
  expect(await page.getByRole("link", { name: "Navigate" }).getAttribute("href")).toMatch(/^geo:48\.520000,9\.250000/);
  await truck.ports.faults.gps.unplug();
  await shows(page, "No GPS");
  await button(page, "I have arrived").tap();
  await button(page, "Yes, I am here").tap();
  await button(page, "Done").tap();
  await page.getByLabel("Received by").fill("Ж. Иванова");
  await button(page, "Confirm").tap();
  await shows(page, "No work yet");
  await button(page, "Breakdown").tap();
  await page.getByLabel("What happened?").fill("flat tyre");
  await button(page, "Report the breakdown").tap();
  await shows(page, "Breakdown reported");
  await shows(page, /\d reports wait to be sent/);
  expect(await page.getByText("The route has changed").count()).toBe(0);

  await truck.startDispatcher();
  await eventually(async () => {
    const order = await truck.operator.run("order.show", { id: "<b>flour</b>" });
    expect(order).toMatchObject({ state: "delivered", parts: [{ pieces: 3, receiver: "Ж. Иванова" }] });
    const { alerts } = await truck.operator.run("alert.list", {});
    expect(alerts).toContainEqual(
      expect.objectContaining({ kind: "breakdown", text: expect.stringMatching(/flat tyre/) }),
    );
  });
  await page.getByText("to be sent").waitFor({ state: "detached" });
  expect(agent.output()).not.toContain(code);

  expect(await truck.command("report", "repaired")).toEqual({
    exitCode: 0,
    output: expect.stringContaining("on duty"),
  });
  await shows(page, "No work yet");
});

test("in Russian: a double tap finishes one job, a refusal is told, and the scale's delivery gets a name", async () => {
  const truck = await InstalledTruck.install();
  await addOrder(truck, "a", 2);
  await addOrder(truck, "b", 2);
  const page = await openOnPhone((await truck.startAgent()).url, "ru-RU");
  const pickups = page.locator(".job").getByText("Погрузить");
  await eventually(async () => expect(await pickups.count()).toBe(2));
  await button(page, "Понятно").tap();

  await button(page, "Готово").first().dblclick();
  await button(page, "Подтвердить").dblclick({ delay: 60 });
  await shows(page, "Записано");
  expect(await pickups.count()).toBe(1);
  await button(page, "Готово").tap();
  await button(page, "Подтвердить").tap();
  await shows(page, "Пункт назначения");

  truck.cargoKg = 1600;
  truck.position = SHOP;
  await shows(page, /На весах: 1\s600/);
  truck.cargoKg = 1200;
  await button(page, "Недостача или отказ").first().tap();
  await button(page, "Отказ").tap();
  await page.getByLabel("Кто принял").fill("Иванов");
  await button(page, "Подтвердить").tap();
  await shows(page, "Вернуть: 1 место");
  truck.cargoKg = 400;
  await button(page, "Указать имя").tap();
  await page.getByLabel("Кто принял", { exact: true }).fill("Петров");
  await button(page, "Подтвердить").tap();
  await eventually(async () => {
    const orders = await Promise.all(["a", "b"].map((id) => truck.operator.run("order.show", { id })));
    const parts = orders.flatMap((order) =>
      order.parts.map(({ pieces, state, receiver }) => [pieces, state, receiver]),
    );
    expect(parts.map((facts) => facts.join(" ").trim()).sort()).toEqual([
      "1 aboard",
      "1 delivered Иванов",
      "2 delivered Петров",
    ]);
  });
  expect(await page.evaluate("document.documentElement.scrollWidth <= innerWidth")).toBe(true);
});

test("the driver reads a job's details, and an error beside its field, in Russian", async () => {
  const truck = await InstalledTruck.install();
  const details = { address: "ул. Мира, 5", contact: "Анна", phone: "+7 900 000-00-00", note: "<b>вход</b> со двора" };
  await addOrder(truck, "a", 2, { customer: "ООО «Ромашка»", goods: "мука", pickup: { place: MILL.id, ...details } });
  const page = await openOnPhone((await truck.startAgent()).url, "ru-RU");
  await button(page, "Готово").waitFor();
  for (const detail of [...Object.values(details), "ООО «Ромашка»", "мука"]) await shows(page, detail);

  await button(page, "Готово").tap();
  const pieces = page.getByLabel("Мест", { exact: true });
  await pieces.fill("3");
  await button(page, "Подтвердить").tap();
  expect(await errorBeside(pieces)).toBe("Не больше 2");
  await expectPlainWords(page, MILL.id, SHOP.id);
  await button(page, "На одно меньше").tap();
  expect(await page.getByRole("dialog").getByRole("alert").count()).toBe(0);
  await button(page, "Подтвердить").tap();
  await shows(page, "Пункт назначения");
});

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const BY_NIGHTFALL = { timeout: 120_000 };

/** One in which it is about eight in the morning, so that a day's work falls on one date. */
function morningZone() {
  const hoursWest = ((new Date().getUTCHours() - 8 + 36) % 24) - 12;
  return `Etc/GMT${hoursWest < 0 ? "" : "+"}${hoursWest}`;
}

async function followDayInEnglish(page: Page) {
  await shows(page, /^Break at \d\d:\d\d, for 30\smin$/);
  expect(
    await page
      .getByText(/^Windows:/)
      .first()
      .innerText(),
  ).toMatch(/08:\d\d–18:\d\d;\s+\w{3}\s\d+,\s09:\d\d–10:\d\d/);
  await page.getByRole("region", { name: "After that" }).getByText("Off shift").waitFor();
  await page
    .getByRole("alert")
    .getByText(/^Break in \d+\smin$/)
    .waitFor();
  await shows(page, /^Stay parked until \d\d:\d\d$/);
  expect(await page.getByRole("region", { name: "Driving time" }).innerText()).toMatch(
    /Since a break\s+3\d\smin of 35\smin\s+Today\s+3\d\smin of 9\sh\s+This week\s+3\d\smin of 40\smin[\s\S]*not a tachograph/,
  );
  await shows(page, "Back to base for the night");
  await shows(page, /^Next shift: \w{3}\s\d+,\s08:\d\d$/);
  await page
    .getByRole("region", { name: "Off shift" })
    .getByText(/^Next start: \w{3}\s\d+,\s0[89]:\d\d$/)
    .waitFor(BY_NIGHTFALL);
}

async function followDayInRussian(page: Page) {
  await shows(page, /^Перерыв с \d\d:\d\d, на 30\sмин$/);
  await shows(page, /^Стоянка до \d\d:\d\d$/);
  await page
    .getByRole("region", { name: "Отдых между сменами" })
    .getByText(/^Начало работы: \d+\s[а-я]+/)
    .waitFor(BY_NIGHTFALL);
  await expectPlainWords(page);
  expect(await page.evaluate("document.documentElement.scrollWidth <= innerWidth")).toBe(true);
}

async function followDayAtDesk(page: Page) {
  await page
    .locator("dt:text('Next pause') + dd")
    .getByText(/^Break, /)
    .waitFor();
  await page.locator(".timeline .pause.break").first().waitFor();
  await page.getByRole("option").getByText("Break").waitFor();
  await page
    .locator(".panel")
    .getByText(/^Break until \d\d:\d\d$/)
    .waitFor();
  await page.getByRole("option").getByText("Off shift").waitFor(BY_NIGHTFALL);
  await button(page, "24 hrs").click();
  await page.locator(".timeline .pause.off-shift").waitFor();
  expect(await page.getByRole("region", { name: "Working day" }).innerText()).toMatch(
    /Driven today\s+(59 mins|1 hr.*) of 9 hrs/,
  );
}

test("a day with a break on the road and a night at base is told to the driver and to the desk, with its cost", async () => {
  const [start, timezoneId] = [Math.floor(Date.now() / 1000), morningZone()];
  const fleet = await startFleet({ trading: false, pace: { start, speed: 100 } });
  const limits = { driveBeforeBreak: 35 * MINUTE, break: 30 * MINUTE, drivePerWeek: 40 * MINUTE };
  const hours = { ...NAMED_HOURS.us, drivePerDay: 9 * HOUR, ...limits };
  const shifts = [start, start + DAY].map((opens): Period => [opens, opens + 2.5 * HOUR]);
  const wages = { costPerHour: 20, costPerShift: 50 };
  await fleet.addTruck({ id: "t1", capacity: { pallets: 4 }, start: "km0", end: "km20", hours, shifts, ...wages });
  await fleet.ready();
  const url = await fleet.driverPage("t1");
  const [english, russian] = [await openOnPhone(url, "en-GB", timezoneId), await openOnPhone(url, "ru-RU", timezoneId)];
  const desk = await signedIn(browser, fleet, { timezoneId });
  await desk.getByRole("tab", { name: "Trucks" }).click();
  await desk.getByRole("option").click();

  const tomorrow: Period = [start + DAY + HOUR, start + DAY + 2 * HOUR];
  const windows: Period[] = [[start, start + 10 * HOUR], tomorrow];
  const orders = [
    { ...pallets("a", 2, "km0", "km40"), delivery: { place: "km40", windows, due: start + 10 * HOUR }, revenue: 500 },
    { ...pallets("b", 1, "km10", "km20"), pickup: { place: "km10", window: tomorrow } },
  ];
  await fleet.operator.run("order.add", { orders });
  await Promise.all([followDayInEnglish(english), followDayInRussian(russian), followDayAtDesk(desk)]);

  const { costParts, profit, cost } = (await fleet.operator.run("truck.show", { id: "t1" })).figures;
  expect(costParts.wages).toBeGreaterThanOrEqual(30);
  expect(profit).toBeCloseTo(500 - costParts.distance - costParts.wages - 50);
  const figures = desk.getByRole("region", { name: "Since it joined" });
  await figures.getByText(cost.toFixed(2)).waitFor();
  expect((await figures.innerText()).replace(/\s+/g, " ")).toMatch(
    new RegExp(`On duty 1 hr.* Profit ${profit.toFixed(2)} .* Wages ${costParts.wages.toFixed(2)} Shifts 50.00`),
  );
  await desk.getByText(new RegExp(`wages\\s${Math.round(costParts.wages)} · shifts\\s50 .* On duty: 1 hr`)).waitFor();
  await desk.getByRole("tab", { name: "Alerts" }).click();
  await desk.getByText("A driver's hours are at risk").first().waitFor();
  await button(desk, "Русский").click();
  await expectPlainWords(desk);
}, 240_000);
