import type { MqttClient } from "mqtt";
import { messageOf } from "../input/errors.ts";
import { validate } from "../input/validate.ts";
import { type Kind, MESSAGES, type Message, type MessageType, type Role } from "../protocol/messages.ts";
import { ANYONE, DISPATCHER, parseTopic, topicOf } from "../protocol/topics.ts";
import type { Bus, Handler } from "./bus.ts";
import type { Cancel } from "./clock.ts";
import { type LinkOptions, MqttLink } from "./mqtt-link.ts";
import { decodePayload, encodePayload } from "./payload.ts";
import { Signal } from "./signal.ts";
import { Tally } from "./tally.ts";

export interface MqttBusOptions extends LinkOptions {
  /** Whether a sender is listened to. By default, all are that the broker lets speak. */
  heeds?(role: Role, id: string): boolean;
}

/** Log lines a minute about any one sender. */
const MAX_COMPLAINTS = 10;
const BELIEVED_WHEN_RETAINED: Kind[] = ["status", "roads"];
const WILL_OF: Partial<Record<Role, Kind>> = { dispatcher: "status", truck: "presence", host: "host-presence" };

/** Everything goes at QoS 0 in a clean session: a broker's acknowledgement proves nothing, so the outbox resends. */
export class MqttBus implements Bus {
  /** A message that failed its schema. `content` is its JSON, if it had any. */
  readonly malformed = new Signal<[kind: Kind, from: string, problem: string, content: unknown]>();
  /** Why the link is down, each time an attempt fails. */
  readonly failed: Signal<[cause: string]>;
  private readonly link: MqttLink;
  private readonly connected = new Signal();
  private readonly handlers = new Map<Kind, Signal<[never, string]>>();
  private readonly filters = new Set<string>();
  private readonly complaints = new Tally();

  constructor(private readonly options: MqttBusOptions) {
    const { fleet, role, id, unit } = options;
    const kind = WILL_OF[role];
    const payload = Buffer.from(JSON.stringify({ online: false, unit }));
    this.link = new MqttLink(options, kind && { topic: topicOf(fleet, kind, id, DISPATCHER), payload, retain: true });
    this.link.opened.on((client): void => this.listenOn(client));
    this.failed = this.link.failed;
  }

  get isConnected(): boolean {
    return this.link.client !== undefined;
  }

  /** Call once the listeners are in place. Keeps trying until `close`. */
  connect(): void {
    this.link.open();
  }

  close(): Promise<void> {
    return this.link.close();
  }

  send<K extends Kind>(kind: K, message: Message<K>, to?: string): void {
    const type: MessageType = MESSAGES[kind];
    const topic = topicOf(this.options.fleet, kind, this.options.id, to);
    // Copies of one unit have one name, and only the link can tell that they may be evicting each other.
    const content = kind === "presence" && this.link.isDuplicate ? { ...message, copied: true } : message;
    this.link.client?.publish(topic, encodePayload(kind, content), { retain: type.retained ?? false });
  }

  on<K extends Kind>(kind: K, handler: Handler<K>, onlyFrom?: string): Cancel {
    const filter = topicOf(this.options.fleet, kind, onlyFrom ?? ANYONE, this.options.id);
    if (!this.filters.has(filter)) this.link.client?.subscribe(filter);
    this.filters.add(filter);
    const signal = this.handlers.get(kind) ?? new Signal();
    this.handlers.set(kind, signal);
    return signal.on((message, from): void => {
      if (onlyFrom === undefined || from === onlyFrom) handler(message, from);
    });
  }

  onConnect(handler: () => void): Cancel {
    return this.connected.on(handler);
  }

  /** Acts on the last will of a truck that is no longer heeded. */
  takeForGone(truck: string): void {
    this.handlers.get("presence")?.emit({ online: false } as never, truck);
  }

  private listenOn(client: MqttClient): void {
    client.on("message", (topic, payload, packet): void => this.receive(topic, payload, packet.retain));
    if (this.filters.size === 0) {
      this.connected.emit();
      return;
    }
    client.subscribe([...this.filters], (error): void => {
      if (!error) this.connected.emit();
      else if (client.connected) client.emit("error", error);
    });
  }

  private receive(topic: string, payload: Buffer, retained: boolean): void {
    const address = parseTopic(topic);
    // A retained "online" can outlive its truck, and a retained command would run at every restart.
    if (!address || payload.length === 0 || (retained && !BELIEVED_WHEN_RETAINED.includes(address.kind))) return;
    const { kind, from } = address;
    if (this.options.heeds?.(MESSAGES[kind].from, from) === false) return;
    let content: unknown;
    let message: unknown;
    try {
      content = decodePayload(kind, payload);
      message = validate(MESSAGES[kind].schema, content);
    } catch (error) {
      const problem = error instanceof SyntaxError ? `not valid JSON: ${error.message}` : messageOf(error);
      if (this.complaints.count(from) <= MAX_COMPLAINTS) {
        this.options.log.warn({ kind, from, problem }, "ignored a malformed message");
      }
      this.malformed.emit(kind, from, problem, content);
      return;
    }
    try {
      this.handlers.get(kind)?.emit(message as never, from);
    } catch (error) {
      // Whatever matters is sent again, so one failure need not end the process.
      this.options.log.error({ kind, from, err: error }, "could not handle a message");
    }
  }
}
