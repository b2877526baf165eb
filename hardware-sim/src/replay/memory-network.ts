import type { Kind, Message } from "@haulbid/shared/protocol/messages";
import { MESSAGES } from "@haulbid/shared/protocol/messages";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Bus, Handler } from "@haulbid/shared/runtime/bus";
import type { Cancel, Clock } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";

type Listeners = Signal<[message: never, from: string]>;

/** Who listens to one kind of message. */
interface Audience {
  all: Listeners;
  /** For a directed kind, by recipient; for the others, those who follow one sender. */
  byParty: Map<string, Listeners>;
}

interface Envelope {
  audience: Audience;
  message: unknown;
  from: string;
  to: string | undefined;
}

/** How long a message takes between a truck and the broker, which is beside the dispatcher. */
export interface Delay {
  clock: Pick<Clock, "afterMs">;
  ms: number;
}

/** Passes messages as they are, in the order sent, taking no time unless it is given a delay. */
export class MemoryNetwork {
  /** Parties that send nothing, and get nothing that is addressed to them. */
  readonly outOfReach = new Set<string>();
  delay?: Delay;
  private readonly audiences = new Map<Kind, Audience>();
  private readonly connected = new Signal();
  private queue: Envelope[] = [];

  busFor(id: string): Bus {
    return {
      send: (kind, message, to): void => {
        const { outOfReach } = this;
        if (outOfReach.size > 0 && (outOfReach.has(id) || outOfReach.has(to ?? id))) return;
        this.post({ audience: this.audienceOf(kind), message, from: id, to });
      },
      on: <K extends Kind>(kind: K, handler: Handler<K>, onlyFrom?: string): Cancel => {
        const { all, byParty } = this.audienceOf(kind);
        const party = "to" in MESSAGES[kind] ? id : onlyFrom;
        if (party === undefined) return all.on(handler);
        const listeners = byParty.get(party) ?? new Signal<[Message<K>, string]>();
        byParty.set(party, listeners as Listeners);
        return listeners.on(handler);
      },
      onConnect: (handler): Cancel => this.connected.on(handler),
    };
  }

  connectAll(): void {
    this.connected.emit();
  }

  /** Delivers until no message is left, replies included. */
  settle(): void {
    while (this.queue.length > 0) {
      const envelopes = this.queue;
      this.queue = [];
      for (const { audience, message, from, to } of envelopes) {
        audience.all.emit(message as never, from);
        audience.byParty.get(to ?? from)?.emit(message as never, from);
      }
    }
  }

  private post(envelope: Envelope): void {
    const { delay } = this;
    if (!delay) this.queue.push(envelope);
    else {
      const links = envelope.from !== DISPATCHER && envelope.to !== undefined ? 2 : 1;
      delay.clock.afterMs(links * delay.ms, (): void => void this.queue.push(envelope));
    }
  }

  private audienceOf(kind: Kind): Audience {
    let audience = this.audiences.get(kind);
    if (!audience) {
      audience = { all: new Signal(), byParty: new Map() };
      this.audiences.set(kind, audience);
    }
    return audience;
  }
}
