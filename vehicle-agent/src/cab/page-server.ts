import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { codeOf, messageOf } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import type { Log } from "@haulbid/shared/runtime/log";
import { type Answer, answer, type PageParts, refusal } from "./page-requests.ts";

export type PageAddress = { host: string; port: number } | { problem: string };

/** The build puts it beside this code. */
export const PAGE_FILES = new URL("cab/", import.meta.url);
const MAX_CONNECTIONS = 64;
const REQUEST_TIMEOUT_MS = 10_000;
const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy":
    "default-src 'self'; img-src 'self' data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

export function answering(answerTo: (request: IncomingMessage) => Promise<Answer>, log: Log): RequestListener {
  return async (request, response): Promise<void> => {
    const { status, body, headers } = await answerTo(request).catch((error): Answer => {
      log.error({ err: error }, "could not answer the driver's page");
      return refusal(500, because("cab.agent-failed"));
    });
    response.writeHead(status, { ...HEADERS, ...headers }).end(body);
  };
}

/** The agent works without its page, so a failure is only logged, and kept for doctor to tell. */
export function servePage(parts: PageParts, port: number, log: Log): { address: Promise<PageAddress>; stop(): void } {
  const timeouts = { requestTimeout: REQUEST_TIMEOUT_MS, connectionsCheckingInterval: REQUEST_TIMEOUT_MS };
  const server = createServer(
    timeouts,
    answering((request): Promise<Answer> => answer(request, parts), log),
  );
  server.maxConnections = MAX_CONNECTIONS;

  const listen = async (wanted: number): Promise<PageAddress> => {
    try {
      await once(server.listen(wanted, parts.host), "listening");
    } catch (error) {
      if (codeOf(error) === "EADDRINUSE" && wanted !== 0) {
        log.warn({ port: wanted }, "cab.port is taken, so the driver's page moves to a free port");
        return listen(0);
      }
      const problem = `Cannot serve the driver's page: ${messageOf(error)}. Correct cab.host or cab.port.`;
      log.warn({}, problem);
      return { problem };
    }
    server.on("error", (error): void => log.warn({ cause: messageOf(error) }, "the driver's page missed a caller"));
    const address = { host: parts.host, port: (server.address() as AddressInfo).port };
    log.info(address, "serving the driver's page");
    return address;
  };
  const address = listen(port);
  return { address, stop: (): void => void address.then((): void => server.close().closeAllConnections()) };
}
