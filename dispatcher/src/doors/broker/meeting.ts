import { isIPv6 } from "node:net";
import { UsageError } from "@haulbid/shared/input/errors";
import { readCertificates } from "@haulbid/shared/input/pem";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import { checkBrokerAddress } from "@haulbid/shared/runtime/broker-address";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Login } from "@haulbid/shared/runtime/login";
import type { Access, Contact } from "../../features/access/access.ts";
import { keepDispatcherFile } from "../../features/access/dispatcher-file.ts";
import { type Exposure, isLoopback, LOOPBACK, urlOf } from "../../features/access/exposure.ts";
import type { Party } from "../../features/access/permissions.ts";
import { hashOf, newSecret } from "../../features/access/secret.ts";
import { startBroker } from "./broker.ts";

export interface MeetingOptions {
  /** The folder of the ledger. */
  data: string;
  fleet: string;
  /** Of the embedded broker; 0 takes any free port. */
  port: number;
  /** The address of a broker to use instead. */
  broker?: string;
  /** That broker's certificate or authority, where it is not a public one. */
  brokerCa?: string;
  publicHost?: string;
  log: Log;
}

/** The broker on which a fleet meets. */
export interface Meeting {
  contact: Contact;
  /** Its address from this machine. */
  localUrl: string;
  /** The dispatcher's own. */
  login: Login;
  stop(): Promise<void>;
}

async function embedded({ fleet, port, log }: MeetingOptions, exposure: Exposure, access: Access): Promise<Meeting> {
  const { host, publicHost, localHost, tls, certificate } = exposure;
  const secret = newSecret();
  const ownHash = hashOf(secret);
  const holderOf = (given: string): Party | undefined =>
    access.verify(given) ?? (hashOf(given) === ownHash ? { role: "dispatcher", id: DISPATCHER } : undefined);
  const broker = await startBroker({ fleet, holderOf, log });
  access.revoked.on((role, id): void => broker.expel({ role, id }));
  try {
    const taken = await broker.listen(host, port, tls);
    const scheme = tls ? "mqtts" : "mqtt";
    const localUrl = urlOf(scheme, localHost, taken);
    // The dispatcher's own link must not hang on a certificate's dates or on a name server.
    const ownUrl = tls ? urlOf("mqtt", LOOPBACK, await broker.listen(LOOPBACK, 0)) : localUrl;
    return {
      contact: { fleet, broker: urlOf(scheme, publicHost, taken), certificate, embedded: true },
      localUrl,
      login: { id: DISPATCHER, fleet, broker: ownUrl, secret },
      stop: broker.stop,
    };
  } catch (error) {
    await broker.stop();
    throw error;
  }
}

function outside({ data, fleet, brokerCa, publicHost, log }: MeetingOptions, broker: string): Meeting {
  checkBrokerAddress(broker);
  const url = new URL(broker);
  const isPlain = ["mqtt:", "ws:"].includes(url.protocol);
  if (isPlain && brokerCa) throw new UsageError("--broker-ca has no effect unless --broker begins with mqtts://.");
  // A broker on this machine has another name for trucks.
  const isRenamed = publicHost !== undefined && isLoopback(url.hostname);
  if (isRenamed) url.hostname = isIPv6(publicHost) ? `[${publicHost}]` : publicHost;
  if (isPlain && !isLoopback(url.hostname))
    log.warn({ broker }, "without mqtts://, anyone on the way can read secrets");
  const certificate = brokerCa === undefined ? undefined : readCertificates(brokerCa).join("");
  return {
    contact: { fleet, broker: isRenamed ? url.href : broker, certificate, embedded: false },
    localUrl: broker,
    login: { id: DISPATCHER, fleet, broker, certificate, secret: keepDispatcherFile(data, fleet) },
    stop: async (): Promise<void> => {},
  };
}

export async function openMeeting(options: MeetingOptions, exposure: Exposure, access: Access): Promise<Meeting> {
  return options.broker === undefined ? embedded(options, exposure, access) : outside(options, options.broker);
}
