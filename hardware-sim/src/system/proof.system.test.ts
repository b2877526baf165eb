import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkPicture } from "@haulbid/shared/input/picture";
import { noisePng } from "@haulbid/shared/input/testing/png";
import { pageUrl } from "@haulbid/vehicle-agent/cab/unit-status";
import { type Browser, devices, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { InstalledTruck, MILL, SHOP } from "../devices/testing/installed-truck.ts";
import { launchBrowser } from "./testing/browser.ts";
import { confine } from "./testing/confine.ts";
import { button, expectPlainWords, openPage } from "./testing/desk.ts";
import { orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { startMosquitto } from "./testing/mosquitto.ts";
import { eventually, runBuilt } from "./testing/programs.ts";
import { databaseOf, haulbid, inLedger, onTruck, truckOf } from "./testing/stores.ts";
import { addTruckOn, Uplink } from "./testing/uplink.ts";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

const shows = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();

/** As a camera that is held upright writes it: the pixels on their side, and EXIF that says so and names the owner. */
async function cameraPhoto(page: Page): Promise<Buffer> {
  const url = await page.evaluate(`{
    const canvas = Object.assign(document.createElement("canvas"), { width: 3200, height: 2400 });
    const paint = canvas.getContext("2d");
    for (let box = 0; box < 19200; box++) {
      paint.fillStyle = "hsl(" + (20 + (box * box) % 37) + " 50% " + (35 + (box * 7919) % 41) + "%)";
      paint.fillRect((box % 160) * 20, Math.floor(box / 160) * 20, 20, 20);
    }
    paint.rotate(-Math.PI / 2);
    paint.font = "bold 700px sans-serif";
    paint.fillStyle = "#000";
    paint.fillText("TOP", -2000, 800);
    canvas.toDataURL("image/jpeg", 0.95);
  }`);
  const jpeg = Buffer.from(String(url).split(",")[1], "base64");
  const turned = Buffer.from("4578696600004d4d002a00000008000101120003000000010006000000000000", "hex");
  const exif = Buffer.concat([turned, Buffer.from("the owner")]);
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from([0xff, 0xe1, 0, exif.length + 2]), exif, jpeg.subarray(2)]);
}

async function sign(page: Page): Promise<void> {
  const pad = page.getByRole("img", { name: "The receiver signs here" });
  await pad.scrollIntoViewIfNeeded();
  const { x = 0, y = 0, width = 0, height = 0 } = (await pad.boundingBox()) ?? {};
  const finger = await page.context().newCDPSession(page);
  for (let step = 0; step <= 30; step++) {
    const point = {
      x: x + width * (0.1 + step / 38 + Math.cos(step) / 15),
      y: y + height * (0.5 + Math.sin(step) / 4),
    };
    await finger.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints: [point] });
  }
  await finger.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

async function choose(page: Page, source: string, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, source).tap()]);
  await chooser.setFiles({ name, mimeType: "image/jpeg", buffer });
}

test("a signature and a photo, taken with no uplink, reach the desk, the delivery note and a backup", async () => {
  const truck = await InstalledTruck.install();
  truck.configure({ scale: undefined });
  const agent = await truck.startAgent();
  const order = "A/17";
  const delivery = { place: SHOP.id, address: "Marktstraße 5", contact: "Ann <Lee>" };
  const terms = { load: { kg: 1200 }, pieces: 3, customer: "Baker & Sons", goods: "Flour", pickup: { place: MILL.id } };
  const phone = await openPage(browser, devices["Pixel 5"]);
  await phone.goto(agent.url);
  // A page may vibrate for new work only once it has been touched.
  await phone.getByText("Dispatcher online").tap();
  await truck.operator.run("order.add", { orders: [order, "B"].map((id) => ({ id, ...terms, delivery })) });
  await button(phone, "All 2 done").tap();
  await button(phone, "Confirm").tap();
  await phone.getByRole("link", { name: "Navigate" }).waitFor();
  await truck.stopDispatcher();
  await shows(phone, "Dispatcher out of reach");

  truck.position = SHOP;
  await button(phone, "All 2 done").tap();
  await phone.getByLabel("Received by").fill("Ж. Иванова");
  await button(phone, "Signature").tap();
  await sign(phone);
  // The unit stores the signature, and its answer is lost.
  await phone.route("**/picture?*", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await button(phone, "Confirm").tap();
  await phone.getByRole("dialog").getByRole("alert").waitFor();
  await button(phone, "Confirm").tap();
  await phone.getByRole("dialog").waitFor({ state: "detached" });
  await shows(phone, "1 picture waits to be sent");
  await phone.locator(".past summary").tap();
  await phone.getByRole("listitem").filter({ hasText: order }).getByRole("button", { name: "Add proof" }).tap();
  await choose(phone, "Gallery", "notes.jpg", Buffer.from("no picture"));
  await shows(phone, "notes.jpg: That file is not a picture");
  await choose(phone, "Gallery", "wrong.png", noisePng(1));
  await choose(phone, "Camera", "photo.jpg", await cameraPhoto(phone));
  await phone.getByRole("img", { name: "Photo 2" }).waitFor();
  await button(phone, "Remove: Photo 1").tap();
  await button(phone, "Confirm").tap();
  await shows(phone, "2 pictures wait to be sent");
  await truck.startDispatcher();
  await phone.getByText(/pictures? waits? to be sent/).waitFor({ state: "detached" });
  await phone.close();
  const listed = async (id: string) => (await truck.operator.run("proof.list", { order: id })).pictures;
  expect((await listed("B"))[0]).toMatchObject({ id: (await listed(order))[0].id, standing: "current" });

  // The office sees all the rest in a backup.
  const [data, backup, folder] = ["restored", "today.backup", "saved"].map((name) => join(truck.folder, name));
  expect(await haulbid("backup", "--data", join(truck.folder, "data"), backup)).toMatchObject({ code: 0 });
  expect(await haulbid("restore", "--data", data, backup)).toMatchObject({ code: 0 });
  const map = join(truck.folder, "map.json");
  const office = runBuilt("haulbid", "dispatcher", "--data", data, "--map", map, "--port=0", "--http-port=0");
  await eventually(() => expect(office.output()).toContain("http://"));
  const command = (...args: string[]) => haulbid(...args, "--login", join(data, "operator.json"));
  const desk = await openPage(browser);
  await desk.goto(JSON.parse((await command("link", "--json")).output).url);
  await desk.getByRole("tablist").waitFor();
  await desk.keyboard.press("/");
  await desk.keyboard.type(order);
  await desk.getByText(order, { exact: true }).first().click();
  const proofs = desk.getByRole("region", { name: "Proof of delivery" });
  await proofs.getByRole("button", { name: /^Photo/ }).press("Enter");
  await eventually(async () => {
    const size = await desk.locator("dialog img").evaluate((image) => image.naturalWidth / image.naturalHeight);
    expect(size).toBe(3 / 4);
  });
  const [download] = await Promise.all([
    desk.waitForEvent("download"),
    desk.getByRole("link", { name: "Save" }).click(),
  ]);
  expect([download.suggestedFilename(), await download.failure()]).toEqual([expect.stringMatching(/\.jpg$/), null]);
  await desk.keyboard.press("Escape");
  await button(desk, "Delivery note").press("Enter");
  const note = desk.getByRole("dialog").getByRole("article");
  await desk.locator("dialog footer .primary:enabled").waitFor();
  for (const text of ["Delivered in full", "Baker & Sons", "Flour", "Marktstraße 5", "Ann <Lee>", "Ж. Иванова"])
    expect(await note.innerText()).toContain(text);
  expect(await note.getByRole("img").count()).toBe(2);
  const pdf = await desk.pdf({ format: "A4" });
  expect(
    pdf
      .toString("latin1")
      .match(/\/Type \/Page\b|\/Subtype \/Image/g)
      ?.toSorted(),
  ).toEqual(["/Subtype /Image", "/Subtype /Image", "/Type /Page"]);

  const [saved, russian] = await Promise.all([
    command("proof", "save", order, folder),
    command("proof", "note", order, "--language", "ru"),
  ]);
  expect(saved.output).toMatch(/A_17-signature-\w+\.png/);
  const [photo, signature] = readdirSync(folder).map((name) => readFileSync(join(folder, name)));
  expect([photo, signature].map((file) => checkPicture(file).type)).toEqual(["image/jpeg", "image/png"]);
  expect(photo.length).toBeLessThanOrEqual(100_000);
  expect(photo.toString("latin1")).not.toMatch(/Exif|the owner/);
  expect(russian.output).toContain("Доставлено полностью");
  expect(russian.output).toContain(signature.toString("base64"));

  await command("order", "record", order, "not-delivered");
  await note.getByText("Not delivered.").waitFor();
  expect(await note.innerText()).not.toContain("Иванова");
  expect(await note.getByRole("img").count()).toBe(0);
  await desk.keyboard.press("Escape");
  await desk.getByRole("button", { name: /Русский/ }).click();
  await shows(desk, "Доставка не записана");
  await expectPlainWords(desk, MILL.id, SHOP.id);
  await desk.getByRole("button", { name: /^Фото/ }).click();
  await button(desk, "Удалить").click();
  await shows(desk, "Отменить это нельзя");
  await button(desk, "Удалить").click();
  await desk.getByRole("button", { name: /^Фото/ }).waitFor({ state: "detached" });
});

test("through Mosquitto, a photo outlives a kill of either side, and is taken only for the truck's own job", async () => {
  const fleet = await startFleet({ broker: await startMosquitto(), trading: false });
  const uplink = new Uplink();
  await addTruckOn(uplink, fleet, { id: "t1", capacity: { pallets: 2 }, start: "km0" });
  confine(fleet, "t1", "km0");
  await fleet.ready();
  await fleet.operator.run("order.add", { orders: [pallets("a", 1, "km0", "km10")] });
  const [{ id: part }] = (await orderReaches(fleet, "a", "underway")).parts;
  const url = await pageUrl(databaseOf(fleet, "t1"));
  const post = (body: Buffer, named = part, type = "image/png") =>
    fetch(`${url}picture?kind=photo&part=${named}`, { method: "POST", headers: { "content-type": type }, body });
  const file = noisePng(1, 300);
  const refusals = [await post(file, "other"), await post(file.subarray(1)), await post(file, part, "text/plain")];
  expect(await Promise.all(refusals.map((answer) => answer.json()))).toMatchObject(
    ["no-such-job", "not-a-picture", "not-a-picture"].map((code) => ({ why: { code: `proof.${code}` } })),
  );

  const dispatcherKilled = uplink.intercept(/"offset":3\d{4}/, () => fleet.dispatcher.stop("SIGKILL"));
  expect((await post(file)).status).toBe(200);
  await dispatcherKilled;
  expect(inLedger(fleet, "SELECT total(length(data)) FROM picture_chunks")[0]).toBeGreaterThanOrEqual(30_000);
  const agentKilled = uplink.intercept(/"offset":6\d{4}/, () => truckOf(fleet, "t1").agent.stop("SIGKILL"));
  await fleet.restartDispatcher();
  await agentKilled;
  uplink.cut();
  await fleet.restartAgent("t1");
  await eventually(() => expect(onTruck(fleet, "t1", "SELECT count(*) FROM pictures")).toEqual([0]));
  expect(inLedger(fleet, "SELECT file FROM pictures")).toEqual([file]);
});
