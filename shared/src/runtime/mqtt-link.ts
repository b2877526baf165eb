import { Socket } from "node:net";
import { connect, type IClientOptions, type MqttClient } from "mqtt";
import { codeOf } from "../input/errors.ts";
import type { Role } from "../protocol/messages.ts";
import { checkBrokerAddress } from "./broker-address.ts";
import type { Log } from "./log.ts";
import { clientOptions, describeFailure, isRefusal, type Login } from "./login.ts";
import { Retry } from "./retry.ts";
import { Signal } from "./signal.ts";

export interface LinkOptions extends Login {
  role: Role;
  /** Tells apart two units that were given one truck's id, so that they do not evict each other from the broker. */
  unit?: string;
  log: Log;
}

export const KEEPALIVE_SECONDS = 30;
const CLOSE_TIMEOUT_MS = 1000;
/** How a connection can end when the broker closes it with data on the way. */
const CLOSED_BY_PEER = ["ECONNRESET", "EPIPE"];
const DUPLICATE =
  "the connection keeps being closed. The network may be poor, or a copy of these settings may run elsewhere";

/** A connection to the broker that is made again whenever it ends, and logs why it did. */
export class MqttLink {
  /** Each connection is a new client. */
  readonly opened = new Signal<[MqttClient]>();
  /** Why the link is down, each time an attempt fails. */
  readonly failed = new Signal<[cause: string]>();
  private readonly retry = new Retry();
  private attempt?: MqttClient;
  private timer?: NodeJS.Timeout;
  private lastFailure?: string;

  constructor(
    private readonly options: LinkOptions,
    private readonly will: IClientOptions["will"],
  ) {
    checkBrokerAddress(options.broker);
  }

  /** Undefined while the link is down. */
  get client(): MqttClient | undefined {
    return this.attempt?.connected ? this.attempt : undefined;
  }

  get isDuplicate(): boolean {
    return this.retry.isDuplicate;
  }

  open(): void {
    const { options, will } = this;
    // An old connection's last will must not follow the new one's greeting, so the new one takes its place.
    const session = will && (options.unit ?? "");
    const client = connect(options.broker, {
      ...clientOptions(options, options.role, session),
      keepalive: KEEPALIVE_SECONDS,
      queueQoSZero: false,
      // The cache holds a buffer for each of 65,536 numbers: megabytes that a unit has better uses for.
      writeCache: false,
      will,
    });
    this.attempt = client;
    let openedAt: number | undefined;
    let fault: Error | undefined;
    const noteFault = (error: Error): void => {
      fault ??= error;
      client.stream.destroy();
    };
    client.on("error", noteFault).stream.on("error", noteFault);
    client.once("close", (): void => this.retryAfter(client, openedAt, fault));
    client.once("connect", (): void => {
      openedAt = performance.now();
      if (client.stream instanceof Socket) client.stream.setNoDelay(true);
      if (this.lastFailure) options.log.info({}, "connected to the broker");
      this.lastFailure = undefined;
      this.opened.emit(client);
    });
  }

  async close(): Promise<void> {
    const { attempt: client, will } = this;
    clearTimeout(this.timer);
    this.attempt = undefined;
    if (!client) return;
    if (will && client.connected) client.publish(will.topic, will.payload as Buffer, { retain: true });
    const timer = setTimeout((): void => void client.stream.destroy(), CLOSE_TIMEOUT_MS);
    await client.endAsync(!client.connected);
    clearTimeout(timer);
  }

  private retryAfter(client: MqttClient, openedAt: number | undefined, fault: Error | undefined): void {
    if (this.attempt !== client) return;
    this.attempt = undefined;
    client.end(true);
    const byBroker = !fault || CLOSED_BY_PEER.includes(codeOf(fault) ?? "");
    const waitMs =
      openedAt === undefined
        ? this.retry.afterFailure(isRefusal(fault) ? "refused" : "unreachable")
        : this.retry.afterLoss(performance.now() - openedAt, byBroker);
    this.timer = setTimeout((): void => this.open(), waitMs);
    const cause = this.causeOf(openedAt !== undefined, fault);
    if (cause !== this.lastFailure) this.options.log.warn({ cause }, "cannot reach the broker; still trying");
    this.lastFailure = cause;
    this.failed.emit(cause);
  }

  private causeOf(wasOpen: boolean, fault: Error | undefined): string {
    if (this.isDuplicate) return DUPLICATE;
    if (fault && (wasOpen || codeOf(fault) !== "ECONNRESET" || !this.isPlain)) {
      return describeFailure(fault, this.options.role);
    }
    if (wasOpen || !this.isPlain) return "the connection was lost";
    return "it closed the connection without an answer. If it uses TLS, begin its address with mqtts://";
  }

  private get isPlain(): boolean {
    return this.options.broker.startsWith("mqtt:");
  }
}
