import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { gunzipSync } from "node:zlib";
import { parser } from "mqtt-packet";

export interface Heard {
  direction: "sent" | "received";
  /** The last level of its topic. */
  kind: string;
  /** Its JSON, unzipped. */
  text: string;
}

const GZIP_FIRST_BYTE = 0x1f;

/** A unit's way to its broker, which notes every message that passes. */
export class Wiretap {
  readonly heard: Heard[] = [];
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true }, (unit) => {
    const broker = connect({ host: "127.0.0.1", port: Number(new URL(this.brokerUrl()).port), noDelay: true });
    this.relay(unit, broker, "sent");
    this.relay(broker, unit, "received");
  });

  constructor(private readonly brokerUrl: () => string) {}

  /** Resolves to the address to give the unit. */
  async open(): Promise<string> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    return `mqtt://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  close(): void {
    this.server.close();
    for (const socket of this.sockets) socket.destroy();
  }

  /** The bodies of the dispatcher's letters of one kind. */
  letters(kind: string): unknown[] {
    const letters = this.heard.filter((message) => message.kind === "instruction");
    return letters.map(({ text }) => JSON.parse(text).body).filter((body) => body.kind === kind);
  }

  private relay(from: Socket, to: Socket, direction: Heard["direction"]): void {
    const packets = parser().on("packet", (packet) => {
      if (packet.cmd !== "publish") return;
      const payload = Buffer.from(packet.payload);
      const text = (payload[0] === GZIP_FIRST_BYTE ? gunzipSync(payload) : payload).toString();
      this.heard.push({ direction, kind: packet.topic.replace(/.*\//, ""), text });
    });
    this.sockets.add(from);
    from.on("error", () => {});
    from.on("close", () => to.destroy());
    from.on("data", (chunk: Buffer) => packets.parse(chunk));
    from.pipe(to);
  }
}
