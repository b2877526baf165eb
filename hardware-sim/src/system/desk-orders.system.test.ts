import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { LiveFleet } from "../demo/live-fleet.ts";
import { launchBrowser } from "./testing/browser.ts";
import { button, errorBeside, expectPlainWords, signedIn } from "./testing/desk.ts";
import { orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { runBuilt } from "./testing/programs.ts";

const T1 = { id: "t1", capacity: { pallets: 10 }, costPerKm: 1, skills: [], start: "km0" };

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

async function haulbid(fleet: LiveFleet, line: string) {
  const running = runBuilt("haulbid", ...line.split(" "), "--login", fleet.loginPath);
  return { code: await running.exitCode, out: running.output() };
}

const input = (page: Page, name: string) => page.locator(`[name="${name}"]`);
const says = (page: Page, words: string | RegExp) => page.locator(".panel").getByText(words).first().waitFor();

test("an order is taken from the address book, warned of, quoted, and edited by two operators at once", async () => {
  const fleet = await startFleet({ trading: false });
  const [page] = await Promise.all([signedIn(browser, fleet, { timezoneId: "Europe/Berlin" }), fleet.addTruck(T1)]);
  await button(page, "Address book").click();
  await button(page, "Add a place").click();
  await input(page, "position").waitFor();
  for (const text of ["Mill", "0.5,20.1", "Acme", "Mill Road 4", "Ann", "0123", "Gate 2", "", "10"]) {
    await page.keyboard.type(text);
    await page.keyboard.press(text === "10" ? "Enter" : "Tab");
  }
  await page.getByRole("row", { name: /Mill.*Acme.*Ann/ }).waitFor();
  await button(page, "Edit Mill").click();
  await input(page, "phone").fill("0456");
  await page.keyboard.press("Enter");
  await page.getByRole("cell", { name: /0456/ }).waitFor();
  await page.keyboard.press("Escape");

  await fleet.ready();
  await button(page, "New order").click();
  await input(page, "load.pallets").fill("22");
  await says(page, /As one piece it fits no truck/);
  await input(page, "pickup").fill("km0");
  await input(page, "delivery").fill("Mill");
  await input(page, "delivery.due").fill("2020-01-01T10:00");
  await says(page, /days ago; check the date/);
  await button(page, "One piece a pallet: 22").click();
  await input(page, "delivery.due").fill("2031-03-30T02:30");
  await button(page, "Get a quote").click();
  expect(await errorBeside(input(page, "delivery.due"))).toMatch(/clocks go forward/);
  await input(page, "delivery.due").fill("");
  await input(page, "load.pallets").fill("4");
  await input(page, "id").fill("a");
  await button(page, "Get a quote").click();
  await page.getByRole("region", { name: "Quote" }).getByText("Arrives").waitFor();
  await says(page, /distance 11/);
  await input(page, "revenue").fill("100");
  await says(page, "The form has changed since the quote");
  await button(page, "Add order").click();
  await says(page, /Mill Road 4\s+Ann · 0456\s+Gate 2/);

  await button(page, "Edit").click();
  await input(page, "load.pallets").fill("6");
  expect((await haulbid(fleet, "order edit a --revenue 150 --goods flour")).out).toContain("revenue 100 → 150");
  await page.keyboard.press("Enter");
  await says(page, /Revenue: 100.00 → 150.00/);
  expect(await input(page, "load.pallets").inputValue()).toBe("6");
  await button(page, "Save").click();
  await says(page, "Pieces: 4 → 6");
  await expectPlainWords(page);
  expect(await fleet.operator.run("order.show", { id: "a" })).toMatchObject({
    revenue: 150,
    goods: "flour",
    customer: "Acme",
    load: { pallets: 6 },
    delivery: { service: 600 },
    revision: 2,
  });
  expect((await haulbid(fleet, "order show a")).out).toMatch(/edited: load 4 pallets → 6 pallets; pieces 4 → 6 \(by /);
});

test("in Russian, an import updates an order, which is then subcontracted, cancelled and reopened", async () => {
  const fleet = await startFleet();
  await fleet.operator.run("truck.add", { id: "t1", capacity: { pallets: 10 } });
  await fleet.operator.run("order.add", { orders: [pallets("a", 2, "km0", "km10")] });
  const page = await signedIn(browser, fleet, { locale: "ru-RU" });
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Импорт").click()]);
  const rows = "Заказ;Откуда;Куда;Паллеты\na;km0;km20;3\nб;km0;km10;22\n";
  await chooser.setFiles({ name: "заказы.csv", mimeType: "text/csv", buffer: Buffer.from(rows) });
  await page.getByLabel("Обновить заказы").check();
  await page.getByRole("table", { name: "Изменения" }).getByText("km10 → km20").waitFor();
  await expectPlainWords(page);
  await page.getByLabel("По месту на паллету").check();
  await page.getByText("Мест: 2 → 3").waitFor();
  await button(page, "Добавить 1, обновить 1").click();
  await page.getByRole("option").filter({ hasText: "km20" }).click();

  await button(page, "Записать…").click();
  await page.getByLabel("Подрядчик", { exact: true }).fill("Стриж");
  await page.getByLabel("Ему заплатим").fill("80");
  await page.keyboard.press("Enter");
  await says(page, "У подрядчика");
  await expectPlainWords(page);
  expect((await haulbid(fleet, "order list")).out).toMatch(/a +subcontracted/);
  const customer = await page.context().newPage();
  await customer.goto((await fleet.operator.run("order.link", { id: "a" })).url);
  await customer.getByRole("heading", { name: "Передан партнёру-перевозчику" }).waitFor();
  await customer.close();

  await button(page, "Отменить…").click();
  await button(page, "Отменить заказ").click();
  await page.locator(".mistakes").getByText("Стриж").waitFor();
  await button(page, "Возобновить").click();
  await orderReaches(fleet, "a", "open");
  expect((await haulbid(fleet, "order record a delivered --truck t1 --receiver Ann")).out).toContain(
    "is now delivered",
  );
});
