import type { Kind, Message } from "../protocol/messages.ts";
import type { Cancel } from "./clock.ts";

export type Handler<K extends Kind> = (message: Message<K>, from: string) => void;

/** One party's link to its fleet. Any message may come twice, late or never; a `Mailbox` adds certainty. */
export interface Bus {
  /** Never delivers inside this call, and drops the message while offline. */
  send<K extends Kind>(kind: K, message: Message<K>, to?: string): void;
  /** Listens to every sender of that kind, or to just one. */
  on<K extends Kind>(kind: K, handler: Handler<K>, onlyFrom?: string): Cancel;
  /** Runs each time the link is up and subscribed. */
  onConnect(handler: () => void): Cancel;
}

/** A feature that sets itself up in `start`; calling what that returns removes all of it. */
export interface Behaviour {
  start(): Cancel[];
}

export function startAll(behaviours: Behaviour[]): Cancel {
  const cancels = behaviours.flatMap((behaviour): Cancel[] => behaviour.start());
  return (): void => {
    for (const cancel of cancels) cancel();
  };
}
