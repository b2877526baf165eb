import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import type { Json } from "./office.ts";

/** Another system's end of a webhook. Until it is given the secret, it is down. */
export class Receiver {
  secret?: string;
  /** The bodies whose signatures were right. */
  readonly posts: Json[] = [];
  private readonly server = createServer(async (request, response) => {
    const { "webhook-id": id, "webhook-timestamp": time, "webhook-signature": signature } = request.headers;
    const body = await text(request).catch(() => "");
    const key = Buffer.from(this.secret?.slice("whsec_".length) ?? "", "base64");
    const isRight = signature === `v1,${createHmac("sha256", key).update(`${id}.${time}.${body}`).digest("base64")}`;
    if (isRight) this.posts.push(JSON.parse(body));
    response.writeHead(isRight ? 200 : 503).end();
  });

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/haulbid`;
  }

  async open(): Promise<void> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
  }

  close(): void {
    this.server.close().closeAllConnections();
  }
}
