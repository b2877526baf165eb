import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Role } from "@haulbid/shared/protocol/messages";
import type { Log } from "@haulbid/shared/runtime/log";
import { clientOptions, type Login, loginSchema } from "@haulbid/shared/runtime/login";
import { MAP_FORMAT } from "@haulbid/shared/travel/map-file";
import { connectAsync, type IClientOptions, type MqttClient } from "mqtt";
import { onTestFinished } from "vitest";
import { tradingPolicy } from "../core/market/trading-policy.ts";
import { connectOperator, type Operator } from "../doors/cli/operator.ts";
import type { ServiceOptions } from "../doors/service-options.ts";
import { startService } from "../service.ts";

export const quietLog: Log = { info() {}, warn() {}, error() {} };

const TOWN = {
  format: MAP_FORMAT,
  travel: { kind: "plane", speedKmh: 40 },
  places: [
    { id: "depot", x: 0, y: 0 },
    { id: "market", x: 10, y: 0 },
    { id: "harbour", x: 30, y: 0 },
  ],
};

/** A folder that lasts as long as the test, with a map in it. */
export function townFolder() {
  const data = mkdtempSync(join(tmpdir(), "haulbid-"));
  onTestFinished(() => rmSync(data, { recursive: true, force: true }));
  const map = join(data, "town.json");
  writeFileSync(map, JSON.stringify(TOWN));
  return { data, map };
}

/** A live dispatcher and an operator, until the test ends. */
export async function startFleet(changes: Partial<ServiceOptions> = {}) {
  const usual = { port: 0, fleet: "main", lateCostPerHour: 100, trading: tradingPolicy("normal"), log: quietLog };
  const options = { ...townFolder(), ...usual, ...changes };
  const service = await startService(options);
  onTestFinished(() => service.stop());
  const operator = await connectOperator(service.login);
  onTestFinished(() => operator.close());
  return { ...service, options, operator };
}

/** Registers a truck, and returns its login. */
export async function enrol(operator: Operator, id: string): Promise<Login> {
  return loginSchema.parse((await operator.run("truck.add", { id, capacity: {} })).settings);
}

/** An MQTT client as any program may make one, until the test ends. */
export async function plainClient(login: Login, role: Role, changes: IClientOptions = {}): Promise<MqttClient> {
  const client = await connectAsync(login.broker, { ...clientOptions(login, role), ...changes }, false);
  client.on("error", () => {});
  onTestFinished(() => void client.stream.destroy());
  return client;
}

/** The topics that a client hears from now on. */
export async function listen(client: MqttClient, filter: string | string[] = "#"): Promise<string[]> {
  const heard: string[] = [];
  client.on("message", (topic) => heard.push(topic));
  await client.subscribeAsync(filter);
  return heard;
}

export function anOrder(id: string, changes: object = {}) {
  return { id, load: { kg: 900 }, pickup: { place: "depot" }, delivery: { place: "market" }, ...changes };
}
