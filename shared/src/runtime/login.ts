import { createHmac, randomBytes, X509Certificate } from "node:crypto";
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import type { IClientOptions } from "mqtt";
import * as z from "zod";
import { codeOf, messageOf } from "../input/errors.ts";
import { name } from "../model/units.ts";
import type { Role } from "../protocol/messages.ts";
import { DEFAULT_BROKER_URL, DEFAULT_FLEET } from "../protocol/topics.ts";

function isCertificate(text: string): boolean {
  try {
    return Boolean(new X509Certificate(text));
  } catch {
    return false;
  }
}

/** The fields of a settings file that take a truck or an operator to its fleet. */
export const loginSchema = z.object({
  id: name,
  fleet: name.default(DEFAULT_FLEET),
  broker: z.string().default(DEFAULT_BROKER_URL),
  secret: z.string().trim().min(1, "must not be empty").max(200).optional(),
  /** The broker's own certificate, or that of its authority. Without one, the public authorities are trusted. */
  certificate: z.string().refine(isCertificate, "is not a whole PEM certificate").optional(),
});
export type Login = z.infer<typeof loginSchema>;

/** A fleet's own authority puts this name into the dispatcher's certificate. No other authority would. */
export const FLEET_SERVER_NAME = "dispatcher.haulbid.invalid";

/** MQTT's answers to a wrong user name or password. */
const REFUSALS = ["4", "5"];

/** It names the fleet, so that fleets can share a broker, and holds nothing that a password file cannot. */
export function userName(fleet: string, role: Role, id: string): string {
  return [fleet, role, ...(role === "dispatcher" ? [] : [id])].map(encodeURIComponent).join("/");
}

/** A broker evicts a client for any other that takes its id, so an id cannot be guessed without the secret. */
function clientId({ id, fleet, secret = "" }: Login, session: string | undefined): string {
  const key = session === undefined ? randomBytes(32) : secret;
  return `haulbid${createHmac("sha256", key)
    .update(JSON.stringify([fleet, id, session]))
    .digest("hex")
    .slice(0, 32)}`;
}

/** The fleet's own dispatcher, or a server with this very certificate, is the right one at whatever address. */
function trusting(certificate: string): object {
  const { raw } = new X509Certificate(certificate);
  return {
    ca: certificate,
    checkServerIdentity: (host: string, shown: PeerCertificate): Error | undefined =>
      raw.equals(shown.raw)
        ? undefined
        : checkServerIdentity(FLEET_SERVER_NAME, shown) && checkServerIdentity(host, shown),
  };
}

/** For one attempt. It takes the place of an earlier connection with the same `session`; with none, of no other. */
export function clientOptions(login: Login, role: Role, session?: string): IClientOptions {
  const { fleet, id, secret, certificate } = login;
  return {
    clientId: clientId(login, session),
    username: userName(fleet, role, id),
    password: secret,
    reconnectPeriod: 0,
    ...(certificate === undefined ? {} : trusting(certificate)),
  };
}

export function isRefusal(error: unknown): boolean {
  return REFUSALS.includes(codeOf(error) ?? "");
}

const RENEWAL: Record<Role, string> = {
  truck: "`haulbid truck renew` gives the truck a new one",
  operator: "Another operator can give you a new one with `haulbid operator renew`",
  host: "`haulbid host renew` gives the host a new one",
  dispatcher: "Write the broker's users with `haulbid broker users`, and reload it",
};

/** Why an attempt to connect failed, and the fix where one is known. */
export function describeFailure(error: unknown, role: Role): string {
  const code = codeOf(error) ?? "";
  if (isRefusal(error)) return `the secret is missing, revoked or unknown to this broker. ${RENEWAL[role]}`;
  if (code === "ECONNREFUSED") return "nothing listens there";
  if (/^CERT_(NOT_YET_VALID|HAS_EXPIRED)$/.test(code)) {
    return `its certificate is not valid on ${new Date().toISOString().slice(0, 10)}. Set this clock, or renew it`;
  }
  if (/CERT|SIGNATURE/.test(code)) {
    return `its certificate is not one that the settings trust (${messageOf(error)}). Check "broker" and "certificate"`;
  }
  if (/before secure TLS/.test(messageOf(error))) {
    return "it does not answer in TLS, or the link broke. If that lasts, check the port, and whether the address should begin with mqtt://";
  }
  if (/^ERR_SSL|^EPROTO$/.test(code)) {
    return "it does not answer in TLS. Check the port, and whether the address should begin with mqtt://";
  }
  return messageOf(error) || code;
}
