import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import Sqlite from "better-sqlite3";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, errorBeside, expectPlainWords, isInSight, signedIn } from "./testing/desk.ts";
import { jobsDone, orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { eventually } from "./testing/programs.ts";
import { ledgerOf } from "./testing/stores.ts";

const T1 = { id: "t1", capacity: { pallets: 4 }, costPerKm: 1, skills: [], start: "km0" };

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

/** What a page's own script gets for reading and for changing: a status, or "blocked". */
function tryRequests(page: Page, site: string) {
  return page.evaluate(async (origin) => {
    const post = { method: "POST", headers: { "content-type": "application/json" } };
    const requests: [string, object][] = [
      ["desk/feed", {}],
      ["desk/map", {}],
      ["desk/roads/14/0/0", {}],
      ["api/v1/order.list", { ...post, body: "{}" }],
      ["api/v1/order.cancel", { ...post, body: '{"id":"private"}' }],
    ];
    const answers = requests.map(([path, init]) => fetch(`${origin}/${path}`, { ...init, credentials: "include" }));
    return Promise.all(answers.map((answer) => answer.then(({ status }) => status).catch(() => "blocked")));
  }, site);
}

async function otherSite() {
  const server = createServer((_request, response) => response.setHeader("content-type", "text/html").end("<body>"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

test("without a login, or from another site, nothing can be read or changed", async () => {
  const fleet = await startFleet();
  await fleet.operator.run("order.add", { orders: [pallets("private", 1, "km0", "km10")] });
  const context = await browser.newContext({ locale: "en-GB" });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.goto(`${fleet.siteUrl}/#code=used-or-made-up`);
  await page.getByText("That sign-in link has been used").waitFor();
  expect(await tryRequests(page, fleet.siteUrl)).toEqual(Array(5).fill(401));
  await page.getByLabel("Operator's secret").fill("a guess");
  await page.keyboard.press("Enter");
  expect(await errorBeside(page.getByLabel("Operator's secret"))).toMatch(/^No operator has this secret/);
  await expectPlainWords(page);
  await page.getByLabel("Operator's secret").fill(fleet.login.secret);
  await page.keyboard.press("Enter");
  await page.getByRole("option").filter({ hasText: "private" }).waitFor();

  // The same host on another port, so the browser does send the cookie.
  const stranger = await context.newPage();
  await stranger.goto(await otherSite());
  expect(await tryRequests(stranger, fleet.siteUrl)).toEqual(Array(5).fill("blocked"));
  await stranger.setContent(`<iframe src="${fleet.siteUrl}"></iframe>
    <form method="post" enctype="text/plain" action="${fleet.siteUrl}/api/v1/order.cancel">
    <input name='{"id":"private","to":"km0' value='"}'><button>Win a prize</button></form>`);
  expect(await stranger.frames()[1].locator("#page").count()).toBe(0);
  const [answer] = await Promise.all([stranger.waitForResponse(/order\.cancel/), stranger.getByRole("button").click()]);
  expect(answer.status()).toBe(403);
  expect(await fleet.operator.run("order.show", { id: "private" })).toMatchObject({ cancelled: false });

  await page.getByRole("button", { name: /^Sign out/ }).click();
  await page.getByLabel("Operator's secret").waitFor();
  expect(await tryRequests(page, fleet.siteUrl)).toEqual(Array(5).fill(401));
});

test("an alert's own button clears it, and cancelled cargo goes where the dispatcher says", async () => {
  const fleet = await startFleet({ trading: false });
  await fleet.addTruck(T1);
  const page = await signedIn(browser, fleet);
  await fleet.ready();
  await page.getByRole("tab", { name: "Trucks" }).click();
  await page.getByRole("option").click();
  await button(page, "Report a breakdown").click();
  await page.getByLabel("Note").fill("flat tyre");
  await page.keyboard.press("Enter");
  await page.getByRole("tab", { name: "Alerts" }).click();
  const alert = page.getByRole("listitem").filter({ hasText: "flat tyre" });
  await alert.getByRole("button", { name: "Mark as repaired" }).click();
  await page.getByText("Nothing needs you").waitFor();

  const delivery = { place: "km10", window: [fleet.clock.now() + 86_400, null] as [number, null] };
  await fleet.operator.run("order.add", { orders: [{ ...pallets("a", 2, "km0", "km10"), delivery }] });
  await orderReaches(fleet, "a", "underway");
  await page.goto(`${fleet.siteUrl}/#order=a`);
  await button(page, "Cancel…").click();
  await page.getByLabel("Take the cargo").selectOption("To another place");
  await page.getByRole("dialog").locator("input").fill("Atlantis");
  await button(page, "Cancel the order").click();
  expect(await errorBeside(page.getByRole("dialog").locator("input"))).toMatch(/^Unknown place "Atlantis"/);
  await page.getByRole("dialog").locator("input").fill("km20");
  await button(page, "Cancel the order").click();
  await page.getByText(/t1 took back 2\spieces/).waitFor();
  expect(jobsDone(fleet, "t1").at(-1)).toMatch(/2 of a at km20$/);
});

test("the desk can be worked by keyboard and in Russian, and says when it has lost the dispatcher", async () => {
  const fleet = await startFleet();
  const page = await signedIn(browser, fleet, { locale: "ru-RU", colorScheme: "dark" });
  await page.getByText("Заказов пока нет").waitFor();
  expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");

  await page.keyboard.press("2");
  await button(page, "Добавить машину").press("Enter");
  await page.getByLabel("Вместимость").waitFor();
  for (const text of ["т1", "", "1500.5"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  const settings = JSON.parse(readFileSync(await download.path(), "utf8"));
  expect(settings).toMatchObject({ id: "т1", capacity: { kg: 1500.5 }, secret: expect.any(String) });
  await page
    .getByRole("option")
    .filter({ hasText: /1\s500,5\sкг/ })
    .waitFor();

  await page.context().setOffline(true);
  await page.getByText("Нет связи с диспетчерской").waitFor();
  await fleet.operator.run("order.add", { orders: [pallets("a", 21, "km0", "km10"), pallets("b", 5, "km0", "km10")] });
  await page.context().setOffline(false);
  await page.keyboard.press("1");
  await page.getByRole("listbox", { name: "Заказы" }).press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.getByText(/Без машины: 21\sместо/).waitFor();
  expect(await page.getByText("Нет связи с диспетчерской").count()).toBe(0);

  await button(page, "Резерв…").press("Enter");
  await page.getByRole("dialog").getByLabel("Машина").selectOption("т1");
  await button(page, "Сохранить").press("Enter");
  await eventually(async () =>
    expect(await fleet.operator.run("order.show", { id: "a" })).toMatchObject({ truck: "т1" }),
  );
});

test("an order's error stands beside its field, in sight and in the page's language, until the field is edited", async () => {
  const fleet = await startFleet();
  const page = await signedIn(browser, fleet);
  const input = (name: string) => page.locator(`.panel [name="${name}"]`);
  await button(page, "New order").click();
  await button(page, "Add order").click();
  expect(await errorBeside(page.getByLabel("Pickup"))).toBe("Must be filled in");
  expect(await page.locator("[aria-invalid]").count()).toBe(3);

  await page.getByLabel("Pickup").fill("Atlantis");
  await page.getByLabel("Delivery").fill("km10");
  await page.getByLabel("Load").fill("2");
  expect(await page.locator("[aria-invalid]").count()).toBe(0);
  await page.getByText("Windows, splitting and skills").click();
  await page.getByLabel("Skills needed").fill("crane");
  expect(await isInSight(input("pickup"))).toBe(false);
  await button(page, "Add order").click();
  expect(await errorBeside(input("pickup"))).toMatch(/^Unknown place "Atlantis"/);
  await expectPlainWords(page);
  await page.getByRole("button", { name: "Русский" }).click();
  await page.getByText("Места «Atlantis» нет").waitFor();
  await button(page, "Узнать цену").click();
  expect(await errorBeside(input("pickup"))).toMatch(/^Места «Atlantis» нет/);
  await expectPlainWords(page);

  await input("pickup").fill("km0");
  await input("minPieces").fill("3");
  await page.getByText("Окна, деление и требования").click();
  await button(page, "Добавить заказ").click();
  expect(await errorBeside(input("minPieces"))).toBe("Не больше числа мест");

  await input("minPieces").fill("");
  await input("delivery.window.0").fill("2031-05-02T10:00");
  await input("delivery.window.1").fill("2031-05-01T10:00");
  await button(page, "Добавить заказ").click();
  expect(await errorBeside(input("delivery.window.1"))).toBe("Конец раньше начала");

  await page.context().setOffline(true);
  await button(page, "Добавить заказ").click();
  const general = page.locator(".panel footer").getByRole("alert");
  expect(await general.innerText()).toMatch(/^Нет связи с диспетчерской/);
  expect(await isInSight(general)).toBe(true);
  expect((await fleet.operator.run("order.list", {})).orders).toEqual([]);
});

test("a truck's form and a spreadsheet's findings say in Russian what is wrong, and where", async () => {
  const fleet = await startFleet();
  await fleet.operator.run("truck.add", { id: "t1", capacity: { kg: 900 } });
  const page = await signedIn(browser, fleet, { locale: "ru-RU" });
  const add = button(page, "Добавить и скачать настройки");
  await page.getByRole("tab", { name: "Машины" }).click();
  await button(page, "Добавить машину").click();
  await page.getByLabel("Название").fill("t1");
  await page.getByLabel("Вместимость").fill("-1");
  await add.click();
  expect(await errorBeside(page.getByLabel("Вместимость"))).toBe("Не может быть отрицательным");
  await page.getByLabel("Вместимость").fill("1500");
  await page.getByText("Габариты и оснащение").click();
  await page.getByLabel("Высота").fill("380");
  await add.click();
  expect(await errorBeside(page.getByLabel("Высота"))).toBe("Не больше 10");
  await page.getByLabel("Высота").fill("3.8");
  await add.click();
  expect(await errorBeside(page.getByLabel("Название"))).toContain("t1");
  await expectPlainWords(page);
  await page.keyboard.press("Escape");
  await button(page, "Не сохранять").click();

  await page.getByRole("tab", { name: "Заказы" }).click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Импорт").click()]);
  const rows = "Заказ;Откуда;Куда;Паллеты;Срок\nа;km0;Атлантида;1;\nб;km0;km10;много;\nв;km0;km10;1;03/04/2031 10:00\n";
  await chooser.setFiles({ name: "заказы.csv", mimeType: "text/csv", buffer: Buffer.from(rows) });
  await page.getByRole("table", { name: "Ошибки" }).getByText("«Атлантида»").waitFor();
  await expectPlainWords(page);
  await page.getByLabel("Часовой пояс", { exact: true }).fill("Луна");
  await page.keyboard.press("Enter");
  expect(await errorBeside(page.getByLabel("Часовой пояс", { exact: true }))).toMatch(/пояс/);
  await expectPlainWords(page);
});

test("a refusal and an alert are in Russian, and the panels show a unit's version and an order's details", async () => {
  const fleet = await startFleet();
  await fleet.addTruck(T1);
  await fleet.ready();
  const pickup = {
    place: "km0",
    address: "ул. Мира, 5",
    contact: "Анна",
    phone: "+7 900 000-00-00",
    note: "<b>вход</b>",
  };
  const order = {
    ...pallets("a", 1, "km0", "km10"),
    pickup,
    needs: ["кран"],
    customer: "ООО «Ромашка»",
    goods: "мука",
  };
  await fleet.operator.run("order.add", { orders: [order] });
  const page = await signedIn(browser, fleet, { locale: "ru-RU" });
  await page.getByRole("option").click();
  await page.locator(".bids").getByText("Нет оснащения «кран»").waitFor();
  expect(await isInSight(page.locator(".panel").getByText("t1: нет оснащения «кран»"))).toBe(true);
  for (const detail of [pickup.address, pickup.contact, pickup.phone, pickup.note, order.customer, order.goods]) {
    expect(await page.locator(".panel").innerText()).toContain(detail);
  }
  await page.getByRole("tab", { name: "Сигналы" }).click();
  await page.getByRole("tabpanel").getByText("t1: нет оснащения «кран»").waitFor();
  await expectPlainWords(page);

  await page.locator(".bids").getByRole("link", { name: "t1" }).click();
  const { version } = await fleet.operator.run("truck.show", { id: "t1" });
  expect(version).toMatch(/^\d+\.\d+\.\d+/);
  expect(await page.locator("dt:text('Версия блока') + dd").innerText()).toBe(version);
  await expectPlainWords(page);
});

test("the breakdown of a loaded truck that has not told where it is takes the place from the dispatcher", async () => {
  const fleet = await startFleet({ trading: false });
  await fleet.addTruck(T1);
  const delivery = { place: "km10", window: [fleet.clock.now() + 86_400, null] as [number, null] };
  await fleet.operator.run("order.add", { orders: [{ ...pallets("a", 2, "km0", "km10"), delivery }] });
  await orderReaches(fleet, "a", "underway");
  await fleet.trucks.get("t1")?.agent.stop();
  await fleet.dispatcher.stop();
  // As in a ledger of the first release.
  new Sqlite(ledgerOf(fleet)).exec("UPDATE trucks SET last_seen = NULL").close();
  await fleet.restartDispatcher();
  // The operator's link comes back in its own time.
  await eventually(() => fleet.operator.run("order.show", { id: "a" }));
  const page = await signedIn(browser, fleet);
  await page.getByRole("tab", { name: "Alerts" }).click();
  await button(page, "Report a breakdown").click();
  const report = page.getByRole("dialog").getByRole("button", { name: "Report a breakdown" });
  await report.click();
  expect(await errorBeside(page.getByLabel("Where it stands"))).toMatch(/has not told where it is/);
  await expectPlainWords(page);
  await page.getByLabel("Where it stands").fill("km20");
  await report.click();
  await page.getByText("No truck can fetch its cargo from km20").waitFor();
});

test("a truck's wages, own hours and calendar go from its form into its settings, and a clash is blamed on its row", async () => {
  const fleet = await startFleet();
  const page = await signedIn(browser, fleet);
  const input = (name: string) => page.locator(`dialog [name="${name}"]`);
  const fill = async (values: Record<string, string>) => {
    for (const [name, value] of Object.entries(values)) await input(name).fill(value);
  };
  const add = button(page, "Add and download settings");
  await page.getByRole("tab", { name: "Trucks" }).click();
  await button(page, "Add a truck").click();
  await fill({ id: "t1", "capacity.kg": "9000", costPerHour: "22.5", costPerShift: "40" });
  expect(await isInSight(page.getByText("Margins of time"))).toBe(true);
  await page.getByLabel("Driver's hours").selectOption("Own numbers");
  await fill({ "hours.driveBeforeBreak": "4", "hours.drivePerWeek": "", "hours.splitBreak.0": "20" });
  await add.click();
  expect(await errorBeside(input("hours.splitBreak.1"))).toMatch(/^Give both parts/);
  await fill({ "hours.splitBreak.1": "25" });

  await page.getByText("Shifts, breaks and nights").click();
  await button(page, "Add another shift").click();
  await input("calendar.week.1.sat").check();
  for (let count = 0; count < 2; count++) await button(page, "Add a date that differs").click();
  await button(page, "Add a set break").click();
  await page.getByLabel("May spend nights away").check();
  await page.getByText("Margins of time").click();
  await fill({
    "calendar.week.0.0": "22:00",
    "calendar.week.0.1": "06:00",
    "calendar.week.1.0": "05:00",
    "calendar.week.1.1": "12:00",
    "calendar.except.0.date": "2031-01-01",
    "calendar.except.1.date": "2031-01-05",
    "calendar.except.1.0": "09:00",
    "calendar.except.1.1": "13:00",
    "breaks.0.window.0": "01:00",
    "breaks.0.window.1": "02:00",
    "breaks.0.seconds": "30",
    end: "km0",
    timeZone: "Asia/Tokyo",
    "margins.reserve": "5",
  });
  await add.click();
  expect(await errorBeside(input("calendar.week.1.0"))).toMatch(/^Shifts must not overlap/);
  await expectPlainWords(page);
  await input("calendar.week.0.fri").uncheck();
  const [download] = await Promise.all([page.waitForEvent("download"), add.click()]);
  const settings = JSON.parse(readFileSync(await download.path(), "utf8"));
  const night = [["22:00", "06:00"]];
  expect(settings.calendar).toEqual({
    week: { mon: night, tue: night, wed: night, thu: night, sat: [["05:00", "12:00"]] },
    except: { "2031-01-01": [], "2031-01-05": [["09:00", "13:00"]] },
  });
  const day = { drivePerDay: 32_400, dayLength: 46_800, dailyRest: 39_600 };
  expect(settings.hours).toEqual({ driveBeforeBreak: 14_400, break: 2700, splitBreak: [1200, 1500], ...day });
  expect(settings).toMatchObject({
    costPerHour: 22.5,
    costPerShift: 40,
    breaks: [{ window: ["01:00", "02:00"], seconds: 1800 }],
    end: "km0",
    nightsAway: true,
    timeZone: "Asia/Tokyo",
    margins: { reserve: 300 },
  });

  await page.getByRole("option").click();
  const shifts = await page.locator("dt:text-is('Shifts') + dd").innerText();
  expect(shifts.split("\n")).toHaveLength(3);
  expect(await page.locator("dt:text('Wage per hour') + dd").innerText()).toBe("22.50");
  await page.getByRole("button", { name: "Русский" }).click();
  await button(page, "Добавить машину").click();
  await page.getByLabel("Режим труда и отдыха").selectOption("Свои нормы");
  await page.getByText("Смены, перерывы и ночёвки").click();
  await button(page, "Добавить особый день").click();
  await button(page, "Добавить перерыв по графику").click();
  await page.getByText("Запасы времени").click();
  await page.getByText("Added t1").waitFor({ state: "detached" });
  await expectPlainWords(page);
});

test("an order takes several windows, a priority and a subcontract cost, and a removed window leaves the others", async () => {
  const fleet = await startFleet();
  const page = await signedIn(browser, fleet, { timezoneId: "UTC" });
  const input = (name: string) => page.locator(`.panel [name="${name}"]`);
  await button(page, "New order").click();
  await page.getByText("Windows, splitting and skills").click();
  await page.getByText("Priority and subcontracting").click();
  const terms = { pickup: "km0", delivery: "km10", "load.kg": "5", id: "a", priority: "-2", subcontractCost: "75" };
  for (const [name, value] of Object.entries(terms)) await input(name).fill(value);
  await input("delivery.window.0").fill("2031-05-01T08:00");
  await input("delivery.window.1").fill("2031-05-01T10:00");
  const addWindow = page.getByRole("group", { name: "Delivery" }).getByRole("button", { name: "Add a window" });
  for (let count = 0; count < 2; count++) await addWindow.click();
  await input("delivery.windows.2.0").fill("2031-05-02T14:00");
  await input("delivery.windows.2.1").fill("2031-05-02T13:00");
  await button(page, "Add order").click();
  expect(await errorBeside(input("delivery.windows.1.0"))).toBe("Give a time, or remove this window.");
  await button(page, "Remove window 2").click();
  await button(page, "Get a quote").click();
  expect(await errorBeside(input("delivery.windows.1.1"))).toBe("Closes before it opens");
  await input("delivery.windows.1.1").fill("2031-05-02T16:00");
  await button(page, "Add order").click();

  await page.getByText(/1 May 2031, 0?8:00 – 10:00\s+2 May 2031, 14:00 – 16:00/).waitFor();
  const at = (time: string) => Date.parse(`2031-05-${time}:00Z`) / 1000;
  const windows = [
    [at("01T08"), at("01T10")],
    [at("02T14"), at("02T16")],
  ];
  const order = await fleet.operator.run("order.show", { id: "a" });
  expect(order).toMatchObject({ priority: -2, subcontractCost: 75, delivery: { windows } });
  expect(await page.locator(".panel .facts").innerText()).toMatch(/Priority\s+-2\s+Subcontract cost\s+75.00/);
});

test("a later order waits quietly, and one that is best given away gives both figures and blames no truck", async () => {
  const fleet = await startFleet({ trading: false });
  await fleet.addTruck(T1);
  await fleet.ready();
  const windows = ["2031-05-04", "2031-05-05"].map((day): [string, string] => [`${day}T08:00Z`, `${day}T10:00Z`]);
  const orders = [
    { ...pallets("may", 1, "km0", "km10"), pickup: { place: "km0", windows }, priority: 3 },
    { ...pallets("far", 1, "km0", "km40"), subcontractCost: 12.5 },
    { ...pallets("wide", 5, "km0", "km10"), pieces: 1 },
  ];
  await fleet.operator.run("order.add", { orders });
  const page = await signedIn(browser, fleet, { timezoneId: "UTC" });
  const row = (id: string) => page.getByRole("option").filter({ has: page.getByText(id, { exact: true }) });
  await row("far").getByText("Give away").click();
  await page.getByText("a subcontractor costs 12.50, and the fleet's own trucks 40.00").waitFor();
  expect(await page.locator(".panel").innerText()).not.toContain("No truck");

  await page.getByRole("button", { name: "Later 1" }).click();
  await row("may")
    .getByText(/^bids 1 May 2031, 0?8:00/)
    .click();
  expect(await page.getByRole("option").allInnerTexts()).toEqual([
    expect.stringMatching(/For later[\s\S]*priority 3 · 2\swindows/),
  ]);
  await page.getByText(/will be asked for bids at 1 May 2031/).waitFor();

  await page.getByRole("button", { name: "Русский" }).click();
  await page.getByRole("tab", { name: "Сигналы" }).click();
  const alerts = page.getByRole("tabpanel").getByRole("listitem");
  await alerts.getByText("наименьшая часть — 5 паллет;").waitFor();
  const texts = (await alerts.allInnerTexts()).sort();
  expect(texts).toEqual([
    expect.stringMatching(/^Заказ для подрядчика[\s\S]*12,50[\s\S]*40,00/),
    expect.stringMatching(/^Заказ некому взять(?![\s\S]*некому взять)/),
  ]);
  await expectPlainWords(page);
});

test("the history of a displaced order says what took its place", async () => {
  const fleet = await startFleet();
  await fleet.addTruck(T1);
  await fleet.ready();
  // The truck has time for one full load.
  const opens = fleet.clock.now() + 86_400;
  const job = (place: string) => ({ place, window: [opens, opens + 3000] as [number, number] });
  const full = (id: string) => ({ ...pallets(id, 4, "", ""), pieces: 1, pickup: job("km0"), delivery: job("km30") });
  await fleet.operator.run("order.add", { orders: [full("boxes")] });
  await orderReaches(fleet, "boxes", "awarded");
  await fleet.operator.run("order.add", { orders: [{ ...full("vaccine"), priority: 5 }] });
  const page = await signedIn(browser, fleet);
  await page.getByRole("option").filter({ hasText: "boxes" }).click();
  await page.getByRole("region", { name: "Auction and history" }).getByText("was needed for vaccine").waitFor();
  await page.getByRole("option").filter({ hasText: "vaccine" }).click();
  await page.getByText("A trade made room for it").waitFor();
  expect(await page.getByText("No truck was online").count()).toBe(0);
});

test("a truck with no work is shown as off shift until its shift opens", async () => {
  const fleet = await startFleet();
  const opens = Date.parse("2031-05-04T08:00Z") / 1000;
  await fleet.addTruck({ ...T1, shifts: [[opens, opens + 3600]] });
  await fleet.ready();
  const page = await signedIn(browser, fleet, { timezoneId: "UTC" });
  await page.getByRole("tab", { name: "Trucks" }).click();
  await page.getByRole("option").getByText("Off shift").click();
  await page.getByText(/^Off shift until 4 May 2031, 0?8:00$/).waitFor();
});
