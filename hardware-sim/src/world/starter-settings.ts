import { existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { connectOperator, type Operator } from "@haulbid/dispatcher/doors/cli/operator";
import { findLogin } from "@haulbid/dispatcher/doors/cli/usual-login";
import { writePrivateJson } from "@haulbid/dispatcher/features/access/private-file";
import { UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";
import type { ScaleProtocol } from "@haulbid/shared/model/scale-protocol";
import { AGENT_SETTINGS_FORMAT } from "@haulbid/shared/model/truck-settings";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Login } from "@haulbid/shared/runtime/login";
import { readSettings, type SettingsFile } from "@haulbid/vehicle-agent/settings";

export interface StarterOptions {
  id: string;
  map?: string;
  protocol: ScaleProtocol;
  dir: string;
}

const CAPACITY = { pallets: 12, kg: 6000 };

/** The simulated driver listens to the fleet as an operator. The ports are of use with no fleet too. */
export function operatorAtHand(named: string | undefined, log: Log): Login | undefined {
  try {
    return findLogin(named);
  } catch (error) {
    if (named || !(error instanceof UserError)) throw error;
    log.warn({ cause: error.message }, "the truck cannot hear its route, so it stands still");
    return undefined;
  }
}

export async function connectIfUp(login: Login | undefined): Promise<Operator | undefined> {
  try {
    return login && (await connectOperator(login));
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** A truck of that name may be a real one, which a new secret would shut out. */
async function enrol(operator: Operator, id: string, keptSecret: string | undefined): Promise<string | undefined> {
  const isKnown = await operator.run("truck.show", { id }).then(Boolean, (): boolean => false);
  if (!isKnown) return (await operator.run("truck.add", { id, capacity: CAPACITY })).settings?.secret;
  if (keptSecret) return keptSecret;
  throw new UserError(
    `The fleet has a truck "${id}" already. Choose another --id, or give its settings with --config.`,
  );
}

/** Registers a truck, and writes its agent's settings, on the fleet's clock if that runs fast. Returns their path. */
export async function writeStarterSettings(
  { id, map, protocol, dir }: StarterOptions,
  login: Login | undefined,
  log: Log,
): Promise<string> {
  try {
    mkdirSync(dir, { recursive: true });
  } catch (error) {
    throw fileError("make", dir, error);
  }
  const path = join(dir, "agent.json");
  const kept = existsSync(path) ? readSettings(path) : undefined;
  const settings: SettingsFile = {
    format: AGENT_SETTINGS_FORMAT,
    ...login,
    id,
    secret: kept?.id === id ? kept.secret : undefined,
    map: map && resolve(map),
    capacity: CAPACITY,
    kgPer: { pallets: 400 },
    gps: { port: resolve(dir, "gps") },
    scale: { port: resolve(dir, "scale"), protocol },
    cab: { port: 0, unattended: true },
  };
  const operator = await connectIfUp(login);
  try {
    if (operator) settings.secret = await enrol(operator, id, settings.secret);
    settings.clock = (await operator?.run("fleet.status", {}))?.pace;
  } finally {
    await operator?.close();
  }
  if (!settings.secret) log.warn({}, "no dispatcher gave this truck a secret; start one, then run this command again");
  writePrivateJson(path, settings);
  return path;
}
