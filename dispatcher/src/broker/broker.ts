import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { codeOf, messageOf, UserError } from "@haulbid/shared/input/errors";
import { MAX_MESSAGE_BYTES } from "@haulbid/shared/protocol/messages";
import type { Log } from "@haulbid/shared/runtime/log";
import { Aedes, type Client } from "aedes";
import { PacketLimit } from "./packet-limit.ts";
import { keepPublishOrder } from "./publish-order.ts";

export interface Broker {
  url: string;
  stop(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
/** A subscriber that has stopped reading holds up the senders, until it is dropped after this long. */
const DRAIN_TIMEOUT_MS = 1000;
/** Room for the topic beside the largest payload. */
const MAX_PACKET_BYTES = MAX_MESSAGE_BYTES + 4096;
/** A whole fleet reconnects at once after a restart. */
const CONNECTION_BACKLOG = 4096;

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: "it is in use. Choose another with --port, or pass --broker to use the broker that runs there",
  EACCES: "permission denied. Choose one above 1023 with --port",
};

/** Port 0 takes any free port. */
export async function startBroker(port: number, log: Log): Promise<Broker> {
  const aedes = await Aedes.createBroker({ drainTimeout: DRAIN_TIMEOUT_MS });
  keepPublishOrder(aedes);
  // Every write that was waiting for a client fails with it, and one line is enough.
  const dropped = new WeakSet<Client>();
  aedes.on("clientError", (client, error): void => {
    if (dropped.has(client)) return;
    dropped.add(client);
    log.warn({ client: client.id, cause: error.message }, "the broker dropped a client");
  });
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket): void => {
    sockets.add(socket);
    socket.on("close", (): void => void sockets.delete(socket));
    aedes.handle(socket);
    // aedes pulls from the socket by now, so this listener sees what it reads and does not set the stream flowing.
    const limit = new PacketLimit(MAX_PACKET_BYTES);
    socket.on("data", (chunk): void => {
      if (!limit.admits(chunk)) socket.destroy(new Error(`a packet is over the limit of ${MAX_PACKET_BYTES} bytes`));
    });
  });
  const stop = async (): Promise<void> => {
    server.close();
    await new Promise<void>((resolve): void => aedes.close(resolve));
    for (const socket of sockets) socket.destroy();
  };
  try {
    await once(server.listen({ port, host: LOOPBACK, backlog: CONNECTION_BACKLOG }), "listening");
  } catch (error) {
    await stop();
    throw new UserError(`Cannot listen on port ${port}: ${LISTEN_FAULTS[codeOf(error) ?? ""] ?? messageOf(error)}.`);
  }
  server.on("error", (error): void => log.error({ err: error }, "the broker could not accept a connection"));
  return { url: `mqtt://${LOOPBACK}:${(server.address() as AddressInfo).port}`, stop };
}
