import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Operator } from "@haulbid/dispatcher/doors/cli/operator";
import type { DriverLink } from "@haulbid/dispatcher/features/hosts/hosted-trucks";
import { anOrder, enrol, listen, plainClient, startFleet } from "@haulbid/dispatcher/testing/test-fleet";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import { buildTestMap, testPoint } from "@haulbid/shared/travel/testing/test-map";
import { MOST_A_MINUTE } from "@haulbid/vehicle-agent/cab/host-requests";
import type { CabView } from "@haulbid/vehicle-agent/cab/view";
import { startHost } from "@haulbid/vehicle-agent/hosts/host";
import { readHostSettings } from "@haulbid/vehicle-agent/hosts/host-settings";
import { databaseOf } from "@haulbid/vehicle-agent/hosts/hosted-agent";
import { expect, onTestFinished, test, vi } from "vitest";
import { eventually, scratchFolder } from "./testing/programs.ts";

const DEPOT = positionOf({ id: "depot", x: 0, y: 0 } as Place);

/** A dispatcher and a host in this process. */
async function startOffice(changes: object = {}, map?: string) {
  const fleet = await startFleet({ trading: undefined, ...(map && { map }) });
  const run: Operator["run"] = (...request) => fleet.operator.run(...request);
  const [folder, logged] = [scratchFolder(), [] as unknown[]];
  const write = (...entry: unknown[]) => void logged.push(entry);
  const { settings } = await run("host.add", { id: "office" });
  writeFileSync(join(folder, "index.html"), "the page");
  let port = 0;
  const start = async (login: object = {}) => {
    const file = { ...settings, ...login, map: fleet.options.map, listen: { port }, positionEverySeconds: 0.2 };
    writeFileSync(join(folder, "office.json"), JSON.stringify({ ...file, ...changes }));
    const log = { info: write, warn: write, error: write };
    const host = await startHost(readHostSettings(join(folder, "office.json")), log, pathToFileURL(`${folder}/`));
    onTestFinished(host.stop);
    ({ port } = host);
    return host;
  };
  const host = await start();
  await eventually(async () => expect((await run("host.list", {})).hosts).toMatchObject([{ url: host.url }]));
  const shows = (id: string, facts: object) =>
    eventually(async () => expect(await run("truck.show", { id })).toMatchObject(facts));
  const add = async (id: string, terms = {}) => {
    const { link } = await run("truck.add", { id, capacity: { kg: 5000 }, host: "office", ...terms });
    await shows(id, { state: "online" });
    return link as DriverLink;
  };
  return { ...fleet, run, settings, host, start, add, shows, logged, data: join(folder, "office-data") };
}

const status = async (url: string, init?: RequestInit) => (await fetch(url, init)).status;
const viewOf = async ({ url }: DriverLink) => (await (await fetch(`${url}view`)).json()) as CabView;
const atDepot = ({ tracker }: DriverLink, more = "") =>
  status(`${tracker.url}?id=any&lat=${DEPOT?.lat}&lon=${DEPOT?.lon}&speed=0${more}`);

test("a truck takes work once it has a position, and its link and tracker open nothing else", async () => {
  const { run, add, shows, host, logged, data } = await startOffice();
  const [one, other] = [await add("h1"), await add("h2")];
  await shows("h1", { hosted: { host: "office", hostOnline: true, why: { code: "hosted.no-position" } } });
  await run("order.add", { orders: [anOrder("a")] });
  await eventually(async () => expect((await run("order.show", { id: "a" })).reason).toContain("no fresh GPS"));
  const location = { coords: { latitude: DEPOT?.lat, longitude: DEPOT?.lon, speed: -1 }, is_moving: false };
  const body = JSON.stringify({ device_id: one.tracker.id, location });
  const answer = await fetch(host.url, { method: "POST", body });
  expect([answer.status, await answer.text()]).toEqual([200, ""]);
  await eventually(async () => expect((await viewOf(one)).jobs).toHaveLength(2));
  expect(await viewOf(other)).toMatchObject({ truck: "h2", jobs: [], hosted: { isPositionOld: true } });
  const token = one.url.split("/")[4];
  expect(await status(`${host.url}/d/${one.tracker.id}/view`)).toBe(410);
  expect(await status(`${host.url}/t/${token}?lat=1&lon=1`)).toBe(404);
  expect(await (await fetch(one.url.slice(0, -1))).text()).toBe("the page");
  expect(await status(one.tracker.url, { method: "POST", body: "{" })).toBe(400);
  expect(await status(one.tracker.url, { method: "POST", body: "x".repeat(70_000) })).toBe(400);
  const kept = JSON.stringify([logged, await run("audit.list", {})]) + readFileSync(join(data, "host.db-wal"));
  expect([kept.includes(token), kept.includes(one.tracker.id)]).toEqual([false, false]);
});

test("an old position is said to be old, and its truck keeps its work", async () => {
  const { run, add, shows } = await startOffice({ oldAfter: { parkedSeconds: 3 } });
  const link = await add("h1");
  await atDepot(link);
  await run("order.add", { orders: [anOrder("a")] });
  await shows("h1", { stopCount: 2, hosted: { isPositionOld: true, why: { code: "hosted.old-position" } } });
  const { position, hosted } = await run("truck.show", { id: "h1" });
  expect([position?.time, (await viewOf(link)).hosted?.isPositionOld]).toEqual([hosted?.positionAt, true]);
  await run("order.add", { orders: [anOrder("b")] });
  await eventually(async () => expect((await run("order.show", { id: "b" })).reason).toContain("no fresh GPS"));
  await atDepot(link);
  await shows("h1", { stopCount: 4 });
});

test("a withdrawal holds at once, when made while the host is down, and with the dispatcher down", async () => {
  const { run, add, shows, host, start, stop } = await startOffice();
  const first = await add("h1");
  expect(await run("truck.unlink", { id: "h1", only: "page" })).toEqual({ id: "h1", confirmed: true });
  const second = await run("truck.link", { id: "h1" });
  expect([await status(`${first.url}view`), await status(`${second.url}view`), await atDepot(first)]).toEqual([
    410, 200, 200,
  ]);
  await host.stop();
  await shows("h1", { state: "offline", hosted: { hostOnline: false, why: { code: "host.down" } } });
  expect(await run("truck.unlink", { id: "h1" })).toMatchObject({ confirmed: false });
  const third = await run("truck.link", { id: "h1" });
  const answers = async () => [await status(`${second.url}view`), await atDepot(second), (await viewOf(third)).truck];
  const again = await start();
  expect(await answers()).toEqual([410, 404, "h1"]);
  await again.stop();
  await stop();
  await start();
  expect(await answers()).toEqual([410, 404, "h1"]);
});

test("a hosted truck is edited, revoked, given a unit and retired with no restart", async () => {
  const { run, add, shows } = await startOffice();
  const link = await add("h1");
  expect(await run("truck.add", { id: "h1", capacity: { kg: 5000 }, host: "office" })).toEqual({
    id: "h1",
    added: false,
  });
  await expect(run("truck.add", { id: "h1", capacity: { kg: 5000 } })).rejects.toThrow("other terms");
  await expect(run("truck.add", { id: "x", capacity: {}, host: "moon" })).rejects.toThrow('no host "moon"');
  await expect(run("truck.show", { id: "x" })).rejects.toThrow("no truck");
  await expect(run("truck.edit", { id: "h1", changes: { map: "m" } })).rejects.toThrow("no unit");
  await expect(run("truck.reissue", { id: "h1" })).rejects.toThrow("no settings file");
  await run("truck.edit", { id: "h1", changes: { capacity: { kg: 70 } } });
  await shows("h1", { capacity: { kg: 70 } });
  expect(await add("h1", { replace: true })).toEqual(link);
  await shows("h1", { capacity: { kg: 5000 } });
  await run("truck.revoke", { id: "h1" });
  await shows("h1", { state: "offline" });
  await run("truck.renew", { id: "h1" });
  await shows("h1", { state: "online" });
  expect(await status(`${link.url}view`)).toBe(410);
  const [renewed, other] = [await run("truck.link", { id: "h1" }), await add("h2")];
  await run("truck.add", { id: "h1", capacity: {}, replace: true });
  await run("truck.retire", { id: "h2" });
  for (const { url } of [renewed, other]) await eventually(async () => expect(await status(`${url}view`)).toBe(410));
  await expect(run("truck.link", { id: "h1" })).rejects.toThrow("has a unit");
});

test("each truck keeps its own time zone, and one that cannot start stops no other", async () => {
  const { run, add, shows, data } = await startOffice();
  mkdirSync(databaseOf(data, "../bad"), { recursive: true });
  const { link } = await run("truck.add", { id: "../bad", capacity: {}, host: "office" });
  await shows("../bad", { hosted: { why: { code: "host.cannot-run" } } });
  expect(await status(`${link?.url}view`)).toBe(503);
  for (const [timeZone, hour] of Object.entries({ "Asia/Tokyo": 3, "America/Lima": 17 })) {
    await add(timeZone, { shift: ["12:00", "13:00"], timeZone });
    const { shift: [opens] = [] } = await run("truck.show", { id: timeZone });
    expect(new Date(Number(opens) * 1000).getUTCHours()).toBe(hour);
  }
  rmSync(databaseOf(data, "../bad"), { recursive: true });
  await shows("../bad", { state: "online" });
});

test("a host's login hears only its own roster, gives no command, and takes its trucks with it when revoked", async () => {
  const { run, add, shows, host, start, operator, siteUrl } = await startOffice();
  const { settings: second } = await run("host.add", { id: "second" });
  const client = await plainClient(second, "host");
  const heard = await listen(client);
  const link = await add("h1");
  await enrol(operator, "t1");
  await run("order.add", { orders: [anOrder("a")] });
  const headers = { authorization: `Bearer ${second.secret}`, "content-type": "application/json" };
  expect(await status(`${siteUrl}/api/v1/order.list`, { method: "POST", headers, body: "{}" })).toBe(401);
  client.publish("haulbid/v1/main/truck/h1/position", "{}");
  await eventually(() => expect(client.connected).toBe(false));
  expect(heard).toEqual([]);
  await run("host.revoke", { id: "office" });
  await shows("h1", { state: "offline", hosted: { why: { code: "host.revoked" } } });
  await host.stop();
  await start(await run("host.renew", { id: "office" }));
  await shows("h1", { state: "online" });
  expect((await viewOf(link)).truck).toBe("h1");
});

test("wrong tokens are limited by address, and a flood by truck, and neither keeps another driver out", async () => {
  const { add, host } = await startOffice();
  const [one, other] = [await add("h1"), await add("h2")];
  for (let count = 0; count < MOST_A_MINUTE.stranger; count++) await status(`${host.url}/d/wrong${count}/view`);
  const elsewhere = { headers: { "x-forwarded-for": "192.0.2.7" } };
  expect([await status(`${host.url}/?id=wrong`), await status(`${host.url}/?id=wrong`, elsewhere)]).toEqual([429, 404]);
  for (let count = 0; count < MOST_A_MINUTE.link; count++) await status(`${one.url}view`);
  expect([await status(`${one.url}view`), await status(`${other.url}view`), await atDepot(one)]).toEqual([
    429, 200, 200,
  ]);
});

test("on real roads, few fixes and a restart still give the road's kilometres, and a fault restarts one truck alone", async () => {
  const map = await buildTestMap({ a: [0, 0], b: [0, 2], c: [2, 2], d: [2, 0] }, [{ nodes: "a b c d" }]);
  const { run, add, shows, host, start, logged } = await startOffice({}, map);
  const [link, other] = [await add("h1"), await add("h2")];
  const now = Math.floor(Date.now() / 1000);
  const send = ({ tracker }: DriverLink, x: number, y: number, secondsAgo: number, knots: number) => {
    const { lat, lon } = testPoint(x, y);
    return status(`${tracker.url}?lat=${lat}&lon=${lon}&timestamp=${now - secondsAgo}&speed=${knots}`);
  };
  await send(link, 0, 0, 500, 0);
  await run("order.add", { orders: [anOrder("a", { pickup: testPoint(2, 0), delivery: testPoint(0, 0) })] });
  await shows("h1", { task: { kind: "drive" } });
  await send(link, 1, 2, 300, 30);
  await shows("h1", { hosted: { positionAt: expect.closeTo(now - 300, -1) } });
  await host.stop();
  await start();
  await send(link, 2, 0, 60, 0);
  await shows("h1", { task: { kind: "work" } });
  expect((await run("truck.show", { id: "h1" })).figures.km).toBeCloseTo(6, 0);

  const fault = vi.spyOn(OsmMap.prototype, "placeNear").mockImplementationOnce(() => {
    throw new Error("a bug");
  });
  onTestFinished(() => fault.mockRestore());
  await send(other, 0, 1, 0, 0);
  await shows("h2", { hosted: { why: { code: "host.cannot-run", values: { cause: "a bug" } } } });
  expect((await viewOf(link)).online).toBe(true);
  await shows("h2", { state: "online", hosted: { why: { code: "hosted.no-position" } } });
  expect(JSON.stringify(logged).match(/a truck has failed/g)).toHaveLength(1);
});
