import { expect } from "vitest";
import type { Json, Office } from "./office.ts";
import type { Recorder } from "./recorder.ts";
import { pallet } from "./road.ts";
import { type Keepsakes, ORDER_STATES } from "./working-day.ts";

// What a program written against the first release may ask, of a dispatcher that holds the working day's data and
// whose clock stands still. Add to these, and change none.

const base64 = (text: string): string => Buffer.from(text).toString("base64");

/** Soon after it starts, a dispatcher of the first release auctions the held order again. */
export async function heldAgain(office: Office): Promise<void> {
  const event = expect.objectContaining({ kind: "held", time: office.pace.start });
  await office.until("order.show", { id: "held" }, { events: expect.arrayContaining([event]) });
}

/** Reads all that was stored, and changes nothing. No truck may be online. */
export async function readBooks(ask: Recorder): Promise<void> {
  const now = ask.office.pace.start;
  const lastMonth = { from: now - 30 * 86_400, until: now };
  await heldAgain(ask.office);
  const { nextCursor } = await ask.accepted("order.list", { limit: 2 });
  await ask.accepted("order.list", { cursor: nextCursor });
  await ask.accepted("order.list", { states: ["underway", "open"], search: "h" });
  for (const [id, state] of Object.entries(ORDER_STATES)) {
    expect(await ask.accepted("order.show", { id })).toMatchObject({ state });
  }
  await ask.accepted("order.show", { id: "aboard", maxBids: 0 });
  await ask.accepted("order.link", { id: "aboard" });
  await ask.accepted("event.list", { after: 0, limit: 100 });
  await ask.accepted("truck.list");
  for (const id of ["broken", "carrier"]) {
    await ask.accepted("truck.show", { id });
    await ask.accepted("truck.timeline", { id, ...lastMonth });
  }
  for (const command of ["alert.list", "road.list", "place.list", "operator.list", "fleet.status", "broker.show"]) {
    await ask.accepted(command);
  }
  await ask.accepted("fleet.figures", lastMonth);
  await ask.accepted("order.export", { timeZone: "Europe/Berlin", separator: "semicolon" });
  await ask.accepted("trip.export", { timeZone: "UTC" });
  // Its receiver is down, and is tried again by the real clock.
  await ask.accepted("webhook.list", {}, "webhooks.*.failures");
}

/** Truck "spare" must be online. */
async function changeOrders(ask: Recorder): Promise<void> {
  const { office } = ask;
  const order = pallet("new", "km30", "km20", { load: { pallets: 2 }, pieces: 2, revenue: 90, minPieces: 1 });
  const refusedFor = (word: string): object => ({ reason: expect.stringContaining(word) });
  await ask.refused("order.reserve", { id: "held", truck: "nobody" });
  await ask.accepted("order.cancel", { id: "held" });
  await ask.settled("order.quote", { order }, { bidCount: 1 });
  await ask.settled("order.quote", { order: { ...order, needs: ["crane"] }, maxBids: 1 }, refusedFor("crane"));
  await ask.settled("order.quote", { order: pallet("far", "km30", "mill") }, refusedFor("mill"));
  await ask.accepted("order.add", { orders: [order] });
  await office.until("truck.show", { id: "spare" }, { stopCount: 2, task: { kind: "drive" } });
  await ask.accepted("order.add", { orders: [order] });
  // A part's id counts the calls that were made before it.
  await ask.accepted("order.show", { id: "new" }, "parts.*.id");
  await ask.accepted("truck.show", { id: "spare" }, "stops.*.part");
  await ask.accepted("route.export");
  await ask.accepted("order.reserve", { id: "new", truck: "spare" });
  await office.orderReaches("new", "awarded");
  await ask.accepted("order.cancel", { id: "new" });
  await office.until("truck.show", { id: "spare" }, { stopCount: 0 });

  await ask.refused("order.add", { orders: [{ ...order, revenue: 91 }] });
  await ask.refused("order.add", { orders: [pallet("lost", "nowhere", "km0")] });
  await ask.refused("order.add", { orders: [{ id: "", load: { pallets: -1 }, pieces: 1.5, pickup: {} }] });
  await ask.refused("order.add", { orders: [{ ...order, id: "shut", pickup: { place: "km0", window: [9, 1] } }] });
  await ask.refused("order.add", { orders: [{ ...order, id: "soon", delivery: { place: "km0", due: "soon" } }] });
  await ask.refused("order.quote", { order: pallet("lost", "km0", "nowhere") });
  await ask.refused("order.list", { states: "open", limit: 0 });
  await ask.refused("order.list", { cursor: "?" });
  await ask.refused("order.reserve", { id: "done", truck: "spare" });
  await ask.refused("order.cancel", { id: "done" });
  await ask.refused("order.cancel", { id: "aboard" });
  await ask.refused("order.cancel", { id: "aboard", to: "km0", back: true });
  await ask.accepted("order.cancel", { id: "aboard", back: true });
}

async function changeTrucks(ask: Recorder): Promise<void> {
  const truck = { id: "t9", capacity: { kg: 900 }, costPerKm: 2, skills: ["cold"], shift: ["08:00", "18:00"] };
  await ask.accepted("truck.add", { ...truck, vehicle: { heightM: 3 }, end: "km0" }, "settings.secret");
  await ask.refused("truck.add", truck);
  await ask.refused("truck.add", { ...truck, id: "t10", shift: ["8", "18"], capacity: { kg: "much" } });
  await ask.accepted("truck.renew", { id: "t9" }, "secret");
  await ask.accepted("truck.incident", { id: "t9", note: "a dent" });
  await ask.refused("truck.incident", { id: "t9", note: "" });
  await ask.accepted("truck.breakdown", { id: "t9", note: "no brakes" });
  await ask.accepted("truck.repair", { id: "t9" });
  await ask.accepted("truck.release", { id: "t9" });
  await ask.accepted("truck.revoke", { id: "t9" });
  await ask.refused("truck.breakdown", { id: "carrier" });
  const { alerts } = await ask.accepted("alert.list");
  const idOf = (kind: string): string => alerts.find((alert: Json) => alert.kind === kind).id;
  await ask.accepted("alert.clear", { id: idOf("incident") });
  await ask.refused("alert.clear", { id: idOf("breakdown") });
}

async function changeRoadsAndPlaces(ask: Recorder): Promise<void> {
  await ask.accepted("road.close", { road: "farm-lane", until: ask.office.pace.start + 3600 });
  await ask.refused("road.close", { road: "farm-lane", until: 1 });
  await ask.refused("road.close", { road: "no-lane" });
  await ask.refused("road.close", { road: { lat: 91, lon: 0 } });
  for (const road of ["farm-lane", "farm-lane"]) await ask.accepted("road.open", { road });
  await ask.accepted("place.add", { name: "Yard", lat: 0.5002, lon: 20.0002 });
  await ask.refused("place.add", { name: "Yard", lat: 0.5003, lon: 20.0003 });
  await ask.accepted("place.list", { search: "yar" });
  await ask.accepted("place.remove", { name: "Yard" });
  await ask.refused("place.remove", { name: "Yard" });
}

async function importSheets(ask: Recorder): Promise<void> {
  await ask.accepted("place.import", { file: base64("Name,Lat,Lon\nQuarry,0.5004,20.0004\n") });
  await ask.accepted("place.import", { file: base64("Name,Lat,Lon\nPit,north,200\n"), check: true });
  const header = "Order;From;To;Weight (kg);Pieces;Due;Colour\n";
  const good = base64(`${header}A-17;km0;Quarry;900,5;2;2040-01-13 16:30;red\n`);
  const { upload } = await ask.accepted("file.upload", { data: good }, "upload");
  await ask.accepted("order.import", { upload, timeZone: "UTC", check: true });
  const bad = base64(`${header}A-18;nowhere;km0;heavy;0;some day;red\nA-18;km0;;5;1;;\n`);
  await ask.accepted("order.import", { file: bad, timeZone: "UTC", check: true });
  await ask.refused("order.import", { file: "not base64", timeZone: "Mars/Olympus" });
  await ask.refused("order.import", { upload: "gone" });
  await ask.refused("order.import", {});
  await ask.refused("fleet.figures", { from: 2, until: 1 });
  await ask.accepted("order.import", { file: good, timeZone: "UTC" });
}

async function changeAccess(ask: Recorder, webhookUrl: string): Promise<void> {
  await ask.accepted("operator.add", { id: "clerk" }, "secret");
  await ask.refused("operator.add", { id: "clerk" });
  await ask.accepted("operator.renew", { id: "clerk" }, "secret");
  await ask.accepted("operator.revoke", { id: "clerk" });
  await ask.accepted("link.create", {}, "url", "expiresAt");
  const { id } = await ask.accepted("webhook.add", { url: `${webhookUrl}/2`, kinds: ["short"] }, "id", "secret");
  await ask.refused("webhook.add", { url: "not an address", after: -1 });
  await ask.accepted("webhook.remove", { id }, "id");
}

async function misname(ask: Recorder, commands: string[]): Promise<void> {
  const takingAnId =
    /^(order\.(show|cancel|link)|truck\.(show|re.*|breakdown)|operator\.re.*|.*\.clear|webhook\.remove)$/;
  for (const command of commands) {
    await ask.refused(command, { nonsense: true });
    if (takingAnId.test(command)) await ask.refused(command, { id: "nobody" });
  }
  await ask.refused("order.list", []);
  await ask.refused("order.invent", {});
}

/** `commands` are all that the release has. */
export async function giveEveryCommand(ask: Recorder, commands: string[], webhookUrl: string): Promise<void> {
  await misname(ask, commands);
  await changeOrders(ask);
  await changeTrucks(ask);
  await changeRoadsAndPlaces(ask);
  await changeAccess(ask, webhookUrl);
  await importSheets(ask);
}

async function firstEvent(response: Response): Promise<Json> {
  let text = "";
  for await (const chunk of response.body ?? []) {
    text += Buffer.from(chunk).toString();
    const [, id, data] = text.match(/^id: (.*)\ndata: (.*)\n/m) ?? [];
    if (id) return { id, data: JSON.parse(data) };
  }
  throw new Error(`The stream ended with no event: ${text}`);
}

async function ownMetrics(response: Response): Promise<Json> {
  const lines = (await response.text()).match(/^haulbid_.*/gm) ?? [];
  expect(lines).toContain("haulbid_trucks 3");
  return Object.fromEntries(lines.map((line) => line.split(/ (?=\S+$)/)));
}

/** The routes of HTTP that are not commands. It changes nothing. */
export async function fetchEveryRoute(ask: Recorder, kept: Keepsakes): Promise<void> {
  const bearing = (secret: string): RequestInit => ({ headers: { authorization: `Bearer ${secret}` } });
  await ask.fetched("GET /api/v1/events", "/api/v1/events?after=3", { read: firstEvent });
  await ask.fetched("GET /api/v1/events", "/api/v1/events?after=soon");
  await ask.fetched("GET /track/{token}/state", `${kept.trackingPath}/state`, { headers: {} });
  await ask.fetched("GET /track/{token}/state", "/track/wrong/state", { headers: {} });
  await ask.fetched("GET /healthz", "/healthz", { headers: {} });
  await ask.fetched("GET /metrics", "/metrics", { read: ownMetrics });
  await ask.fetched("GET /metrics", "/metrics", { headers: {} });
  await ask.fetched("GET /session", "/session", { headers: { cookie: kept.cookie } });
  await ask.fetched("GET /session", "/session", bearing(kept.operatorSecret));
  await ask.fetched("GET /session", "/session", bearing(kept.revokedSecret));
  await ask.fetched("POST /session", "/session", {
    headers: {},
    body: JSON.stringify({ secret: kept.operatorSecret }),
  });
  await ask.fetched("POST /session", "/session", { headers: {}, body: "{}" });
  await ask.fetched("DELETE /session", "/session");
  await ask.fetched("POST /api/v1/order.list", "/api/v1/order.list", { body: "{" });
}
