import { createHash, X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { request } from "node:https";
import { type AddressInfo, createServer } from "node:net";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fleetCertificate } from "@haulbid/dispatcher/features/access/fleet-certificate";
import { type LatLon, shifted } from "@haulbid/shared/model/geo";
import { devices } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "./testing/browser.ts";
import { button, expectPlainWords, openPage, signedIn } from "./testing/desk.ts";
import { orderReaches, pallets, startFleet } from "./testing/fleet.ts";
import { startMosquitto } from "./testing/mosquitto.ts";
import { eventually, runBuilt, scratchFolder } from "./testing/programs.ts";

const east = (km: number) => shifted({ lat: 50, lon: 11 }, km, 0);
/** The clock is real, so the hosted truck's drive is short. */
const SHOP_KM = 0.3;
const DRIVE_SECONDS = 8;
const PLACES = Object.entries({ far: -40, yard: -20, mill: 0, shop: SHOP_KM }).map(([id, km]) => ({ id, ...east(km) }));
const now = () => Date.now() / 1000;

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** Speaks as the older Traccar app and the newer one do. */
function tracker(url: string, ca: string) {
  const post = async (query: string, body = "") => {
    const [answer] = await once(request(`${url}${query}`, { method: "POST", ca, agent: false }).end(body), "response");
    expect([answer.statusCode, await answer.toArray()]).toEqual([200, []]);
  };
  return {
    byQuery: ({ lat, lon }: LatLon) =>
      post(`?id=123456&timestamp=${Math.floor(now())}&lat=${lat}&lon=${lon}&speed=0.0`),
    byJson(time: number, { lat: latitude, lon: longitude }: LatLon, speed: number) {
      const location = { timestamp: new Date(time * 1000), coords: { latitude, longitude, speed, accuracy: 5 } };
      return post("", JSON.stringify({ device_id: "123456", location }));
    },
  };
}

test("a truck with only a phone trades with a unit, and delivers through a dead zone and a kill of its host", async () => {
  const map = { travel: { kind: "great-circle", speedKmh: 60 } as const, places: PLACES };
  const [fleet, folder] = [await startFleet({ map, pace: { start: now(), speed: 1 } }), scratchFolder()];
  const haulbid = async (...args: string[]) => {
    const running = runBuilt("haulbid", ...args, "--login", fleet.loginPath);
    expect(await running.exitCode, running.output()).toBe(0);
    return running.output();
  };
  await fleet.addTruck({ id: "t1", capacity: { pallets: 10 }, start: "yard" });
  const { pair, authority } = await fleetCertificate(folder, ["127.0.0.1"]);
  const [pem, file, url] = [
    join(folder, "server.pem"),
    join(folder, "h.json"),
    `https://127.0.0.1:${await freePort()}`,
  ];
  const serving = ["--url", url, "--listen", "127.0.0.1", "--tls-cert", pem, "--tls-key", pem];
  await haulbid("host", "add", "office", ...serving, "--map", fleet.mapPath, "--out", file);
  const quick = { arrival: { dwellSeconds: 1 }, positionEverySeconds: 0.5 };
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, "utf8")), ...quick }));
  const host = runBuilt("haulbid-agent", "host", "--config", file);
  const key = new X509Certificate(pair.cert).publicKey.export({ type: "spki", format: "der" });
  const trusted = createHash("sha256").update(key).digest("base64");
  const browser = await launchBrowser(`--ignore-certificate-errors-spki-list=${trusted}`);
  onTestFinished(() => browser.close());

  const desk = await signedIn(browser, fleet);
  await desk.getByRole("tab", { name: /Trucks/ }).click();
  await button(desk, "Add a truck").click();
  await desk.locator("dialog [name=id]").fill("sub1");
  await desk.locator("[name='capacity.pallets']").fill("10");
  await desk.getByLabel("In the cab").selectOption("office");
  await button(desk, "Add and show the link").click();
  await desk.getByRole("img", { name: "QR code" }).waitFor();
  const link = await desk.getByLabel("Driver's link", { exact: true }).inputValue();
  const app = tracker(await desk.getByLabel("Address for a tracker").inputValue(), authority);
  await desk.keyboard.press("Escape");
  await desk.getByText("no position", { exact: true }).click();
  await desk.getByText("No position has come").waitFor();
  await expectPlainWords(desk);

  // The unit is the only one to bid, and is on its way to the first order when the other truck turns up.
  await fleet.ready();
  await fleet.operator.run("order.add", { orders: [pallets("a", 2, "far", "yard")] });
  await eventually(async () => expect((await fleet.views())[0].task?.kind).toBe("drive"));
  await fleet.operator.run("order.add", { orders: [pallets("b", 2, "mill", "shop")] });
  expect((await orderReaches(fleet, "b", "awarded")).parts).toMatchObject([{ truck: "t1" }]);
  await app.byQuery(east(0));
  await eventually(async () => expect((await orderReaches(fleet, "b", "awarded")).parts[0].truck).toBe("sub1"));
  const { events } = await fleet.operator.run("event.list", {});
  expect(events).toContainEqual(expect.objectContaining({ kind: "traded", order: "b" }));

  const geolocation = { latitude: east(0).lat, longitude: east(0).lon, accuracy: 5 };
  const phone = await openPage(browser, { ...devices["Pixel 5"], permissions: ["geolocation"], geolocation });
  await phone.goto(link);
  await phone.evaluate("navigator.serviceWorker.ready.then(() => true)");
  await button(phone, "Got it").tap();
  const positionPosted = phone.waitForResponse(`${link}position`);
  await button(phone, "Share my position").tap();
  expect((await positionPosted).status()).toBe(200);
  await button(phone, "Stop sharing my position").tap();
  await button(phone, "Done").tap();
  await button(phone, "Confirm").tap();
  await orderReaches(fleet, "b", "underway");
  await button(phone, "I have arrived").waitFor();

  const setOff = now();
  await phone.context().setOffline(true);
  host.process.kill("SIGKILL");
  await desk.getByText("Its host, office, is down").waitFor();
  expect(await haulbid("truck", "show", "sub1")).toMatch(/Host +office, down/);
  await phone.reload();
  await phone.getByText("No signal.").waitFor();
  await sleep(Math.max(0, setOff + DRIVE_SECONDS - now()) * 1000);
  for (const name of ["I have arrived", "Yes, I am here", "Done"]) await button(phone, name).tap();
  await phone.getByLabel("Received by").fill("Ann Lee");
  await button(phone, "Confirm").tap();
  await phone.getByText("No work yet").waitFor();
  const doneBy = now();

  const hostAgain = runBuilt("haulbid-agent", "host", "--config", file);
  await eventually(async () => expect((await fleet.views())[1].state).toBe("online"));
  for (const share of [1, 0.25, 0.75, 0.5])
    await app.byJson(setOff + share * (DRIVE_SECONDS - 1), east(share * SHOP_KM), share < 1 ? 30 : 0);
  await phone.context().setOffline(false);
  const [part] = (await orderReaches(fleet, "b", "delivered")).parts;
  expect(part).toMatchObject({ truck: "sub1", pieces: 2, receiver: "Ann Lee" });
  expect(part.deliveredAt).toBeLessThan(doneBy + 1);
  expect((await fleet.views())[1].figures.km).toBeCloseTo(SHOP_KM, 1);

  for (const name of ["Driver's link", "Withdraw", "Withdraw"]) await button(desk, name).click();
  await desk.getByText("These are the ones that work now").waitFor();
  const newLink = await desk.getByLabel("Driver's link", { exact: true }).inputValue();
  expect([newLink === link, await haulbid("truck", "link", "sub1")]).toEqual([false, expect.stringContaining(newLink)]);
  await phone.reload();
  await phone.getByText("This link no longer works").waitFor();
  const logs = host.output() + hostAgain.output() + readFileSync(join(fleet.loginPath, "../dispatcher.log"), "utf8");
  expect(logs).not.toMatch(/[0-9a-f]{32}|"level":"error"/);
});

test("on Mosquitto, a host and its truck come in once the broker has their users", async () => {
  const [broker, file] = [await startMosquitto(), join(scratchFolder(), "h.json")];
  const fleet = await startFleet({ broker });
  const { settings } = await fleet.operator.run("host.add", { id: "office" });
  writeFileSync(file, JSON.stringify({ ...settings, map: fleet.mapPath, listen: { port: 0 } }));
  await fleet.operator.run("truck.add", { id: "sub1", capacity: {}, host: "office" });
  await broker.admit(dirname(fleet.loginPath));
  runBuilt("haulbid-agent", "host", "--config", file);
  const isUp = async () =>
    expect(await fleet.views()).toMatchObject([{ state: "online", hosted: { hostOnline: true } }]);
  await eventually(isUp);
  await fleet.dispatcher.stop();
  await fleet.restartDispatcher();
  await eventually(isUp);
  expect(await fleet.operator.run("truck.unlink", { id: "sub1" })).toMatchObject({ confirmed: true });
});
