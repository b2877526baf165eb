import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

export interface SlowLink {
  /** Of the broker, as it is reached through the link. */
  url: string;
  close(): void;
}

/** Timers of one length ring in the order in which they were set, so the bytes keep theirs. */
function relay(from: Socket, to: Socket, delayMs: number): void {
  from.on("data", (chunk: Buffer): void => void setTimeout((): void => void to.write(chunk), delayMs));
  from.on("error", (): void => {});
  from.on("close", (): void => void setTimeout((): void => void to.destroy(), delayMs));
}

/** A way to a broker on this machine that holds all bytes back by `delayMs`, in each direction. */
export async function openSlowLink(broker: string, delayMs: number): Promise<SlowLink> {
  const url = new URL(broker);
  const port = Number(url.port);
  const server = createServer({ noDelay: true }, (truck): void => {
    const onward = connect({ host: "127.0.0.1", port, noDelay: true });
    relay(truck, onward, delayMs);
    relay(onward, truck, delayMs);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.port = String((server.address() as AddressInfo).port);
  return { url: url.href, close: (): void => void server.close() };
}
