import type { OrderRequest } from "@haulbid/shared/model/order-request";
import { type Browser, devices, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { InstalledTruck, MILL, SHOP } from "../devices/testing/installed-truck.ts";
import { launchBrowser } from "./testing/browser.ts";
import { errorBeside, expectPlainWords } from "./testing/desk.ts";
import { eventually } from "./testing/programs.ts";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

async function openOnPhone(url: string, locale = "en-GB") {
  const phone = await browser.newContext({ ...devices["Pixel 5"], locale });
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
  const pickups = page.getByText("Погрузить");
  await eventually(async () => expect(await pickups.count()).toBe(2));
  await button(page, "Понятно").tap();

  await button(page, "Готово").dblclick();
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
  await button(page, "Недостача или отказ").tap();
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
