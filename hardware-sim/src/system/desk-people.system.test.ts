import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, errorBeside, expectPlainWords, openPage, signedIn } from "./testing/desk.ts";
import { pallets, startFleet } from "./testing/fleet.ts";
import { eventually, scratchFolder } from "./testing/programs.ts";
import { haulbid } from "./testing/stores.ts";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
}, 60_000);
afterAll(() => browser.close());

async function downloadBy(page: Page, name: string): Promise<string> {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("dialog").getByRole("button", { name }).click(),
  ]);
  return file.path();
}

test("an administrator adds a person, whose open desk follows her role and her revocation; the log tells it all", async () => {
  const fleet = await startFleet();
  const page = await signedIn(browser, fleet);
  const name = page.getByLabel("Name", { exact: true });
  await button(page, "People").press("Enter");
  await button(page, "Add a person").and(page.locator(":focus")).press("Enter");
  await name.and(page.locator(":focus")).fill("admin");
  await page.keyboard.press("Enter");
  expect(await errorBeside(name)).toMatch(/exists/);
  await name.fill("<b>ann");
  await page.keyboard.press("Enter");
  const secret = await page.getByRole("textbox", { name: "The secret of <b>ann" }).inputValue();
  const login = await downloadBy(page, "Download the file");
  await button(page, "Done").click();
  await fleet.operator.run("order.add", { orders: [pallets("A17", 1, "km0", "km10")] });
  expect(await haulbid("order", "unlink", "A17", "--login", login)).toMatchObject({ code: 0 });

  const ann = await openPage(browser, { locale: "ru-RU" });
  await ann.goto(fleet.siteUrl);
  await ann.locator("input[type=password]").fill(secret);
  await ann.keyboard.press("Enter");
  await ann.getByTitle("Вы вошли как <b>ann: Диспетчер").waitFor();
  expect(await button(ann, "Сотрудники").count()).toBe(0);
  const row = page.getByRole("row").filter({ hasText: "<b>ann" });
  await row.getByRole("button", { name: "Change role" }).click();
  await page.getByRole("combobox", { name: "Role" }).selectOption("administrator");
  await button(page, "Change role").click();
  await button(ann, "Сотрудники").waitFor();
  await button(ann, "Журнал").click();
  await ann.getByRole("cell", { name: "Изменена роль: Администратор" }).waitFor();
  await expectPlainWords(ann, "admin", "ann");
  await row.getByRole("button", { name: "Revoke access" }).click();
  await page.getByText("Their entries in the log stay").waitFor();
  await button(page, "Revoke access").click();
  await row.getByText("No access").waitFor();
  await ann.locator("input[type=password]").waitFor();
  await ann.close();

  await page.keyboard.press("Escape");
  await button(page, "Log").click();
  await page.getByLabel("Order, truck or name").fill("A17");
  await eventually(async () =>
    expect(await page.locator(".log tbody tr").allInnerTexts()).toEqual([
      expect.stringMatching(/<b>ann\s+Tracking link withdrawn\s+A17/),
      expect.stringMatching(/admin\s+Orders added\s+A17/),
    ]),
  );
  const lines = readFileSync(await downloadBy(page, "Export"), "utf8")
    .trim()
    .split("\r\n");
  expect(lines.map((line) => line.split(",")[2])).toEqual(["Command", "order.add", "order.unlink"]);
});

test("a tracking link that is withdrawn on the desk stops working, and its successor works", async () => {
  const fleet = await startFleet();
  await fleet.operator.run("order.add", { orders: [pallets("A17", 1, "km0", "km10")] });
  const page = await signedIn(browser, fleet);
  await page.getByText("A17").click();
  await button(page, "Tracking").click();
  const link = page.getByRole("dialog").getByRole("textbox");
  const shown = () => eventually(async () => new URL(await link.inputValue()).href);
  const first = await shown();
  await button(page, "Withdraw the link").click();
  await page.getByText("The link stops working").waitFor();
  await button(page, "Withdraw the link").click();
  await page.getByText("The old link no longer works").waitFor();
  const answers = await Promise.all([first, await shown()].map((url) => fetch(`${url}/state`)));
  expect(answers.map(({ status }) => status)).toEqual([404, 200]);
});

test("the console gives and changes roles, is refused beyond one, and reads the log", async () => {
  const [fleet, file] = [await startFleet(), join(scratchFolder(), "ann.json")];
  const asAdmin = (...args: string[]) => haulbid(...args, "--login", fleet.loginPath);
  await asAdmin("operator", "add", "ann", "--role", "dispatcher", "--out", file);
  await asAdmin("operator", "edit", "ann", "--role", "read-only");
  const [refused, listed, exported] = await Promise.all([
    haulbid("order", "cancel", "A17", "--login", file),
    asAdmin("audit", "list", "--command", "operator.edit"),
    asAdmin("audit", "export", "--from", "yesterday"),
  ]);
  expect(refused).toMatchObject({ code: 1, output: expect.stringContaining("needs the role dispatcher") });
  expect(listed.output).toMatch(/admin +operator\.edit +ann +\{"id":"ann","role":"read-only"\}\n$/);
  expect(exported.output).toMatch(/admin,operator\.add,ann,.*\r\n.*admin,operator\.edit,ann,/);
});
