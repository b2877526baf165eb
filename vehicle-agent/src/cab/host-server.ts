import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { createServer as createSecureServer, type Server as SecureServer } from "node:https";
import type { AddressInfo, Socket } from "node:net";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { codeOf, messageOf, UserError } from "@haulbid/shared/input/errors";
import { covers, readKeyPair } from "@haulbid/shared/input/pem";
import { Crowd } from "@haulbid/shared/runtime/crowd";
import type { Log } from "@haulbid/shared/runtime/log";
import { type HostParts, HostRequests } from "./host-requests.ts";
import { type Answer, refusingMistakes } from "./page-requests.ts";
import { answering } from "./page-server.ts";

export interface Listening {
  url?: string;
  listen: { host: string; port: number };
  /** Paths of PEM files. */
  tls?: { cert: string; key: string };
}

const MAX_CONNECTIONS = 4000;
/** A picture may come over a weak link. */
const TIMEOUTS = {
  headersTimeout: 15_000,
  requestTimeout: 60_000,
  connectionsCheckingInterval: 5000,
  keepAliveTimeout: 65_000,
};
const HANDSHAKE_MS = 15_000;
const LEAST_COMPRESSED_BYTES = 500;
const REREAD_MS = 60_000;
const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: "it is in use. Stop what runs there, or change listen.port in the settings",
  EACCES: "permission denied. Take a port above 1023, or give the service CAP_NET_BIND_SERVICE",
  EADDRNOTAVAIL: "this machine has no such address. Correct listen.host in the settings",
};

/** A certificate is renewed every few months, which should need no restart. Its faults are logged once each. */
function keepCertificate(server: SecureServer, { cert, key }: NonNullable<Listening["tls"]>, url = "", log: Log): void {
  let [served, told] = ["", ""];
  const check = (): string | undefined => {
    const pair = readKeyPair(cert, key);
    if (pair.cert !== served) server.setSecureContext(pair);
    served = pair.cert;
    const [own, name] = [new X509Certificate(pair.cert), url && new URL(url).hostname.replace(/^\[|\]$/g, "")];
    if (name && !covers(own, name)) return `${cert} is not for ${name}, so phones will refuse it.`;
    return Date.parse(own.validTo) < Date.now() ? `${cert} expired on ${own.validTo}. Renew it.` : undefined;
  };
  const tell = (fault = ""): void => {
    if (fault && fault !== told) log.warn({}, fault);
    told = fault;
  };
  tell(check());
  const timer = setInterval((): void => {
    try {
      tell(check());
    } catch (error) {
      tell(messageOf(error));
    }
  }, REREAD_MS).unref();
  server.on("close", (): void => clearInterval(timer));
}

/** The page asks for its view every few seconds, on its driver's mobile data. */
async function compressed(answer: Answer, { headers }: IncomingMessage): Promise<Answer> {
  const isWorthIt = answer.body.length > LEAST_COMPRESSED_BYTES && answer.headers["content-type"] !== "image/png";
  if (!isWorthIt || !/\bgzip\b/.test(headers["accept-encoding"] ?? "")) return answer;
  const body = await promisify(gzip)(answer.body);
  return { ...answer, body, headers: { ...answer.headers, "content-encoding": "gzip" } };
}

/** Serves the drivers' pages and the trackers of one host. Requests wait until `ready`. */
export async function serveHost(
  { url, listen, tls }: Listening,
  parts: HostParts,
  ready: Promise<void>,
  log: Log,
): Promise<{ port: number; stop(): void }> {
  const requests = new HostRequests(parts);
  const listener = answering(async (request): Promise<Answer> => {
    await ready;
    const answer = await refusingMistakes(requests.answer(request));
    return compressed({ ...answer, headers: { ...answer.headers, "x-robots-tag": "noindex" } }, request);
  }, log);
  const secure = tls && createSecureServer({ ...TIMEOUTS, handshakeTimeout: HANDSHAKE_MS }, listener);
  if (secure) keepCertificate(secure, tls, url, log);
  const [server, crowd] = [secure ?? createServer(TIMEOUTS, listener), new Crowd(MAX_CONNECTIONS)];
  server.on("connection", (socket: Socket): void => crowd.enter(socket, socket.remoteAddress ?? ""));
  try {
    await once(server.listen(listen.port, listen.host), "listening");
  } catch (error) {
    const fault = LISTEN_FAULTS[codeOf(error) ?? ""] ?? messageOf(error);
    throw new UserError(`Cannot listen on ${listen.host}, port ${listen.port}: ${fault}.`);
  }
  server.on("error", (error): void => log.warn({ cause: messageOf(error) }, "the host missed a caller"));
  return { port: (server.address() as AddressInfo).port, stop: (): void => server.close().closeAllConnections() };
}
