import { once } from "node:events";
import { join } from "node:path";
import { connectOperator } from "@haulbid/dispatcher/doors/cli/operator";
import { readOperatorFile } from "@haulbid/dispatcher/features/access/operator-file";
import { writeTowns } from "@haulbid/dispatcher/features/addresses/testing/town";
import { expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, clickMap, openPage } from "./testing/desk.ts";
import { eventually, runBuilt, scratchFolder } from "./testing/programs.ts";

const FILE = "Order;From;To;Weight (kg)\nA;Buchenweg 3;Mühlenstraße 4;5\nB;Buchenweg 3;Hinter der Scheune;5\n";

test("the desk finds addresses, and an import's doubtful ones are settled by a choice or a pin", async () => {
  const data = scratchFolder();
  const map = join(data, "map");
  await once(runBuilt("haulbid", "map", "build", writeTowns(data), "--out", map).process, "close");
  const dispatcher = runBuilt("haulbid", "dispatcher", "--data", data, "--map", map, "--port=0", "--http-port=0");
  await eventually(() => expect(dispatcher.output()).toContain("serving"));
  const operator = await connectOperator(readOperatorFile(join(data, "operator.json")));
  onTestFinished(() => operator.close());
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await openPage(browser);
  await page.goto((await operator.run("link.create", {})).url);
  await button(page, "Zoom in").waitFor();

  await page.getByLabel("Find an address").fill("muhlenstr 6a auental");
  await button(page, "Mühlenstraße 6a, 01234 Auental").click();
  expect(await page.getByLabel("Find an address").inputValue()).toBe("Mühlenstraße 6a, 01234 Auental");

  await button(page, "New order").click();
  await page.getByText("Click the map where the cargo is collected").waitFor();
  await clickMap(page, 0.3, 0.5);
  await eventually(async () =>
    expect(await page.getByLabel("Pickup").inputValue()).toMatch(/^Mühlenstraße .* \([\d.]+,[\d.]+\)$/),
  );
  await page.getByLabel("Delivery").fill("buchenw");
  await button(page, "Buchenweg, 05678 Bergheim street only").click();
  expect(await page.getByLabel("Delivery").inputValue()).toBe("Buchenweg, 05678 Bergheim");

  const chooser = page.waitForEvent("filechooser");
  await button(page, "Import").click();
  await (await chooser).setFiles({ name: "orders.csv", mimeType: "text/csv", buffer: Buffer.from(FILE) });
  await button(page, "Mühlenstraße 4, 05678 Bergheim").click();
  await eventually(async () => expect(await button(page, "Drop a pin").count()).toBe(1));
  await button(page, "Drop a pin").click();
  await page.getByText("Click where “Hinter der Scheune” is").waitFor();
  await clickMap(page, 0.5, 0.4);
  await page.getByRole("button", { name: /2 orders/ }).click();
  await eventually(async () => {
    const places = (await operator.run("order.list", {})).orders.map(({ delivery }) => delivery.place.id);
    expect(places).toEqual([expect.stringMatching(/^Hinter der Scheune \(/), "Mühlenstraße 4, 05678 Bergheim"]);
  });
  // The form that was open all the while has lost nothing to the pin.
  expect(await page.getByLabel("Delivery").inputValue()).toBe("Buchenweg, 05678 Bergheim");
});
