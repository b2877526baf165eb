import { type Browser, devices, type Locator, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { InstalledTruck, MILL, SHOP } from "../devices/testing/installed-truck.ts";
import { Receiver } from "../released/testing/receiver.ts";
import { launchBrowser } from "./testing/browser.ts";
import { button, expectPlainWords, openPage } from "./testing/desk.ts";
import { eventually } from "./testing/programs.ts";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

const FARM = { lat: 48.5, lon: 9.22 };
const shows = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
const within = (part: Locator, name: string) => part.getByRole("button", { name, exact: true }).first();
const jobOf = (page: Page, order: string) =>
  page.locator(".present .job", { hasText: new RegExp(`(Order|Заказ) ${order}`) });

async function onPhone(url: string, locale = "en-GB") {
  const page = await openPage(browser, { ...devices["Pixel 5"], locale, ignoreHTTPSErrors: true });
  await page.goto(url);
  return page;
}

function crate(id: string, kg: number, more: object = {}) {
  return { id, load: { kg }, pickup: { place: MILL.id }, delivery: { place: SHOP.id }, ...more };
}

async function inBooks({ operator }: InstalledTruck, id: string) {
  const { parts } = await operator.run("order.show", { id });
  return parts.map(({ pieces, state }) => `${pieces} ${state}`);
}

/** Nothing is wider than the screen, and no button's words are cut off or broken in the middle. */
async function expectToFit(page: Page) {
  const faults = await page.evaluate(`[...document.querySelectorAll("button, .button")].flatMap((control) => {
    const texts = [...control.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE);
    const broken = texts.flatMap((node) => [...node.data.matchAll(/[^\\s-]+/g)].filter(({ 0: word, index }) => {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      return range.getClientRects().length > 1;
    }).map(([word]) => word));
    return control.scrollWidth > control.clientWidth + 1 ? [control.innerText] : broken;
  }).concat(document.documentElement.scrollWidth > innerWidth ? ["the page"] : [])`);
  expect(faults).toEqual([]);
}

test("out of reach, a driver works out of turn, undoes, skips and turns up elsewhere, and the books follow", async () => {
  const truck = await InstalledTruck.install();
  const webhook = new Receiver();
  await webhook.open();
  onTestFinished(() => webhook.close());
  webhook.secret = (await truck.operator.run("webhook.add", { url: webhook.url })).secret;
  const contact = { contact: "Ann", phone: "+44 20 7946 0001", address: "2 High Street", note: "Ring twice" };
  const orders = [
    crate("a", 500, { goods: "Flour", delivery: { place: SHOP.id, ...contact } }),
    crate("b", 480, { pieces: 4, goods: "Eggs", delivery: FARM }),
    crate("c", 30),
  ];
  await truck.operator.run("order.add", { orders });
  const page = await onPhone((await truck.startAgent()).url);
  await button(page, "All 3 done").waitFor();
  await shows(page, "New order a: Load 1 piece · Old Mill");
  expect(await page.getByRole("link", { name: "Ann · +44 20 7946 0001" }).getAttribute("href")).toBe(
    "tel:+442079460001",
  );
  await expectToFit(page);
  await button(page, "Got it").tap();
  await truck.stopDispatcher();
  await shows(page, "Dispatcher out of reach");

  truck.cargoKg = 480;
  const question = page.getByRole("region", { name: "Which job is done?" });
  await question.getByRole("button", { name: /^Load: 1\spiece · a · Flour · 500/ }).waitFor();
  await expectToFit(page);
  await question.getByRole("button", { name: /· a ·/ }).tap();
  await button(page, "Confirm").tap();
  await button(page, "Undo").tap();
  await expectToFit(page);
  await button(page, "Yes, undo").tap();
  await within(jobOf(page, "b"), "Done").tap();
  await button(page, "Confirm").tap();
  await button(page, "All 2 done").tap();
  await button(page, "Confirm").tap();
  await shows(page, "Drive to");
  truck.cargoKg = 1010;

  await button(page, "Go there next").tap();
  await shows(page, /^The route is [\d.]+\skm longer/);
  await expectToFit(page);
  await button(page, "Yes, go there").tap();
  await page.getByRole("heading", { level: 1, name: SHOP.id }).waitFor();
  truck.position = FARM;
  await shows(page, "You are at");
  await button(page, "Skip, and come later").tap();
  await page.getByRole("button", { name: /^30\smin/ }).tap();
  await page.getByLabel("Note").fill("closed for lunch");
  await shows(page, /^The route is/);
  await expectToFit(page);
  await page.getByRole("button", { name: /^Come at/ }).tap();
  await shows(page, /^You put it off until/);
  await expectToFit(page);
  truck.position = SHOP;
  await button(page, "All 2 done").tap();
  await page.getByLabel("Received by").fill("Ann");
  await expectToFit(page);
  await button(page, "Confirm").tap();
  await shows(page, /^Unloaded: 1 piece · Ann/);
  truck.cargoKg = 480;

  await truck.startDispatcher();
  truck.position = FARM;
  await shows(page, /^On the scale: 480/);
  truck.cargoKg = 0;
  await shows(page, "Unloaded: 4 pieces · by the scale");
  await eventually(async () => expect(await inBooks(truck, "b")).toEqual(["4 delivered"]));
  await within(page.getByRole("region", { name: "Last job" }), "Correct").tap();
  await button(page, "One fewer").tap();
  await button(page, "Refused").tap();
  await button(page, "Confirm").tap();
  await shows(page, "Unloaded: 3 of 4 · Refused");
  await expectToFit(page);

  await eventually(async () => {
    expect(await Promise.all(["a", "b", "c"].map((id) => inBooks(truck, id)))).toEqual([
      ["1 delivered"],
      ["3 delivered", "1 aboard"],
      ["1 delivered"],
    ]);
    const heard = webhook.posts.flatMap(({ data }) => (data.order === "b" ? (data.what ?? data.kind) : []));
    expect(heard.slice(-4)).toEqual(["delivered", "not-delivered", "short", "delivered"]);
  });
  const { alerts } = await truck.operator.run("alert.list", {});
  expect(alerts.map(({ kind }) => kind)).not.toContain("mismatch");
  expect(alerts).toContainEqual(
    expect.objectContaining({ text: expect.stringMatching(/put off .* closed for lunch/) }),
  );
  await truck.servePages();
  await page.goto((await truck.operator.run("order.link", { id: "b" })).url);
  await shows(page, /An earlier status was wrong/);
  await expectToFit(page);
});

test("in Russian and large text: a cancelled job goes, the sign outlives a restart, and the office gets the true position", async () => {
  const truck = await InstalledTruck.install();
  truck.configure({ scale: undefined });
  await truck.operator.run("place.add", { name: "Ферма", ...FARM });
  const opens = Math.round(Date.now() / 1000) + 7200;
  const delivery = { place: "Ферма", contact: "Анна", phone: "8 (900) 000-00-00" };
  const orders = [crate("А1", 500), crate("Б2", 200, { pickup: { place: MILL.id, window: [opens, null] }, delivery })];
  await truck.operator.run("order.add", { orders });
  const agent = await truck.startAgent();
  const page = await onPhone(agent.url, "ru-RU");
  const enlarge = () => page.evaluate("document.documentElement.style.fontSize = '150%'");
  await jobOf(page, "А1").waitFor();
  await shows(page, "Новый заказ Б2");
  await button(page, "Понятно").tap();
  await truck.operator.run("order.cancel", { id: "А1" });
  await shows(page, "Заказ А1 снят с вашего маршрута.");
  expect(await jobOf(page, "А1").count()).toBe(0);

  agent.process.kill("SIGKILL");
  await agent.exitCode;
  await page.goto((await truck.startAgent()).url);
  await enlarge();
  await shows(page, "Заказ А1 снят с вашего маршрута.");
  await expectToFit(page);
  await within(page.getByRole("alert"), "Это уже сделано").tap();
  await expectToFit(page);
  await button(page, "Подтвердить").tap();
  await shows(page, "Вернуть: 1 место");
  await button(page, "Понятно").tap();
  await expectToFit(page);
  await expectPlainWords(page, MILL.id, SHOP.id);
  await within(jobOf(page, "А1"), "Готово").tap();
  await button(page, "Подтвердить").tap();
  await jobOf(page, "А1").waitFor({ state: "detached" });
  await within(jobOf(page, "Б2"), "Готово").tap();
  await shows(page, /^Окно откроется в/);
  await expectToFit(page);
  await button(page, "Подтвердить").tap();

  truck.position = { ...FARM, lat: FARM.lat + 0.0025 };
  await button(page, "Отложить на потом").tap();
  await shows(page, /^Длина маршрута/);
  await expectToFit(page);
  await button(page, "Отмена").tap();
  await button(page, "Я на месте").tap();
  await button(page, "Да, я здесь").tap();
  await truck.servePages();
  const desk = await openPage(browser, { ignoreHTTPSErrors: true });
  await desk.goto((await truck.operator.run("link.create", {})).url);
  await desk.getByRole("tab", { name: "Alerts" }).click();
  await button(desk, "Use this position").click();
  await button(desk, "Save").click();
  await button(page, "Готово").tap();
  await expectToFit(page);
  await button(page, "Подтвердить").tap();
  await eventually(async () => {
    const { places } = await truck.operator.run("place.list", { search: "Ферма" });
    expect(places).toMatchObject([{ lat: 48.5025, lon: 9.22 }]);
    expect([await inBooks(truck, "А1"), await inBooks(truck, "Б2")]).toEqual([["1 returned"], ["1 delivered"]]);
  });
});
