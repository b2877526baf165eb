import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import { codeOf, messageOf, UserError } from "@haulbid/shared/input/errors";
import type { KeyPair } from "@haulbid/shared/input/pem";
import { Crowd } from "@haulbid/shared/runtime/crowd";
import { Aedes } from "aedes";
import type { Party } from "../../features/access/permissions.ts";
import { Gate, type GateOptions } from "./gate.ts";
import { MAX_STRANGERS, SIGN_IN_TIMEOUT_MS } from "./limits.ts";
import { keepPublishOrder } from "./publish-order.ts";
import { keepRetainedByKind } from "./retained.ts";

export interface Broker {
  /** Port 0 takes any free one. Resolves with the port taken. */
  listen(host: string, port: number, tls?: KeyPair): Promise<number>;
  /** Ends every connection of one truck or operator. */
  expel(party: Party): void;
  stop(): Promise<void>;
}

/** A whole fleet reconnects at once after a restart. */
const CONNECTION_BACKLOG = 4096;

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: "it is in use. Choose another with --port, or pass --broker to use the broker that runs there",
  EACCES: "permission denied. Choose one above 1023 with --port",
  EADDRNOTAVAIL: "this machine has no such address. Give --host one of its own, or 0.0.0.0 for all",
};

export async function startBroker(options: GateOptions): Promise<Broker> {
  const { log } = options;
  // Only the dispatcher's own client is ever waited for, and that one is not to be dropped.
  const aedes = await Aedes.createBroker({
    drainTimeout: 0,
    connectTimeout: SIGN_IN_TIMEOUT_MS,
    maxInflightInbound: 20,
  });
  keepPublishOrder(aedes);
  keepRetainedByKind(aedes);
  const strangers = new Crowd(MAX_STRANGERS);
  const gate = new Gate(aedes, options, (socket): void => strangers.leave(socket));
  (aedes as NodeJS.EventEmitter).on("error", (error): void => log.error({ err: error }, "the broker met a fault"));
  const [servers, sockets] = [new Set<Server>(), new Set<Socket>()];
  const receive = (socket: Socket): void => gate.receive(socket);
  return {
    async listen(host, port, tls): Promise<number> {
      const server: Server = tls
        ? createTlsServer({ ...tls, noDelay: true, handshakeTimeout: SIGN_IN_TIMEOUT_MS }, receive)
        : createServer({ noDelay: true }, receive);
      servers.add(server);
      server.on("tlsClientError", (_error, socket: Socket): void => void socket.destroy());
      server.on("connection", (socket): void => {
        sockets.add(socket);
        strangers.enter(socket, socket.remoteAddress ?? "");
        socket.on("close", (): boolean => sockets.delete(socket));
      });
      try {
        await once(server.listen({ port, host, backlog: CONNECTION_BACKLOG }), "listening");
      } catch (error) {
        const fault = LISTEN_FAULTS[codeOf(error) ?? ""] ?? messageOf(error);
        throw new UserError(`Cannot listen on ${host}, port ${port}: ${fault}.`);
      }
      server.on("error", (error): void => log.error({ err: error }, "the broker could not accept a connection"));
      return (server.address() as AddressInfo).port;
    },
    expel: (party): void => gate.expel(party),
    async stop(): Promise<void> {
      for (const server of servers) server.close();
      await new Promise<void>((resolve): void => aedes.close(resolve));
      for (const socket of sockets) socket.destroy();
    },
  };
}
