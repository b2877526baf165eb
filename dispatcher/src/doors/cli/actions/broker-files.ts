import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { UsageError, UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";
import { checkBrokerAddress } from "@haulbid/shared/runtime/broker-address";
import { userName } from "@haulbid/shared/runtime/login";
import { writePrivate } from "../../../features/access/private-file.ts";
import { type BrokerFiles, writeMosquittoUsers } from "../../broker/mosquitto-users.ts";
import type { DataFlags, OperatorFlags } from "../options.ts";
import type { Line } from "../text/layout.ts";
import { findLogin } from "../usual-login.ts";
import { printJson, printLines } from "./output.ts";

const CLIENTS = ["mosquitto_pub", "mosquitto_sub", "mosquitto_rr"];
const USUAL_PORTS: Record<string, string> = { "mqtt:": "1883", "mqtts:": "8883" };

export function writeUsers(dataFolders: string[], flags: BrokerFiles & DataFlags): void {
  const [passwords, acl] = [resolve(flags.passwords), resolve(flags.acl)];
  if (passwords === acl) throw new UsageError("--passwords and --acl must be two files.");
  const fleets = writeMosquittoUsers(dataFolders, flags);
  if (flags.json) {
    printJson({ fleets });
    return;
  }
  printLines([
    ...fleets.map(({ fleet, users }): Line => [`Wrote the ${users} users of fleet ${fleet}.`]),
    ["Mosquitto's configuration needs these lines:"],
    ["  allow_anonymous false"],
    [`  password_file ${passwords}`],
    [`  acl_file ${acl}`],
    ["Then reload it, with `systemctl reload mosquitto` or SIGHUP. Only those who were revoked are cut off."],
  ]);
}

export function writeClientOptions(folder: string, flags: OperatorFlags): void {
  const { id, fleet, broker, secret, certificate } = findLogin(flags.login);
  checkBrokerAddress(broker);
  const { protocol, hostname, port } = new URL(broker);
  if (!USUAL_PORTS[protocol]) throw new UserError("Mosquitto's clients need a broker at mqtt:// or mqtts://.");
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw fileError("make", folder, error);
  }
  const options = [
    `-h ${hostname.replace(/^\[|\]$/g, "")}`,
    `-p ${port || USUAL_PORTS[protocol]}`,
    `-u ${userName(fleet, "operator", id)}`,
    `-P ${secret}`,
  ];
  if (protocol === "mqtts:")
    options.push(certificate ? `--cafile ${resolve(folder, "fleet.crt")}` : "--tls-use-os-certs");
  if (certificate) writePrivate(join(folder, "fleet.crt"), certificate);
  for (const client of CLIENTS) writePrivate(join(folder, client), `${options.join("\n")}\n`);
  printLines([[`${CLIENTS.join(", ")} sign in as ${id} where XDG_CONFIG_HOME is ${resolve(folder)}.`]]);
}
