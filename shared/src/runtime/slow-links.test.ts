import { once } from "node:events";
import { type AddressInfo, connect, createServer, type LookupFunction } from "node:net";
import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { allowSlowLinks } from "./slow-links.ts";

const ADDRESSES = ["127.0.0.1", "127.0.0.2"];
const HANDSHAKE_MS = 700;

async function listenOn(host: string, port: number) {
  const server = createServer((socket) => socket.on("error", () => {})).listen(port, host);
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return (server.address() as AddressInfo).port;
}

/** Loopback answers at once, so the process sleeps instead: it then sees its timers before it sees the answer. */
async function addressReachedSlowly(port: number) {
  const found = ADDRESSES.map((address) => ({ address, family: 4 }));
  const lookup: LookupFunction = (_name, _options, tell) => {
    void setImmediate().then(() => {
      tell(null, found);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, HANDSHAKE_MS);
    });
  };
  const socket = connect({ host: "dispatcher.localhost", port, lookup });
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  return socket.remoteAddress;
}

test("a name's first address is not given up while a slow link is still connecting to it", async () => {
  const port = await listenOn(ADDRESSES[1], await listenOn(ADDRESSES[0], 0));
  expect(await addressReachedSlowly(port)).toBe(ADDRESSES[1]);
  allowSlowLinks();
  expect(await addressReachedSlowly(port)).toBe(ADDRESSES[0]);
});
