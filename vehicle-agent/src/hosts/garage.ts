import { isDeepStrictEqual } from "node:util";
import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { digestOf, type RosterEntry } from "@haulbid/shared/protocol/hosts";
import { MAX_TEXT_LENGTH } from "@haulbid/shared/reasons/words";
import { Signal } from "@haulbid/shared/runtime/signal";
import { StoreError } from "@haulbid/shared/runtime/store-error";
import type { Door, HostParts } from "../cab/host-requests.ts";
import { type Commons, type HostedAgent, startHostedAgent } from "./hosted-agent.ts";

interface Bay {
  entry: RosterEntry;
  agent?: HostedAgent;
  /** Why it does not run. */
  cause?: string;
  retryMs: number;
  timer?: NodeJS.Timeout;
}

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 60_000;

/** Keeps an agent running for each truck of a roster. One that fails is started again, and the others go on. */
export class Garage {
  readonly failuresChanged = new Signal();
  private readonly bays = new Map<string, Bay>();
  private readonly doors = new Map<string, Bay>();
  private readonly closing = new Set<Promise<unknown>>();

  constructor(private readonly commons: Commons) {}

  get failures(): { truck: string; cause: string }[] {
    return [...this.bays].flatMap(([truck, { cause }]) => (cause === undefined ? [] : { truck, cause }));
  }

  find(door: Door, token: string): ReturnType<HostParts["find"]> {
    const bay = this.doors.get(`${door} ${digestOf(token)}`);
    return bay && { id: bay.entry.id, cab: bay.agent?.cab };
  }

  /** Links count from this call on. A truck whose link alone has changed runs on. */
  follow(trucks: RosterEntry[]): void {
    const wanted = new Map(trucks.map((entry): [string, RosterEntry] => [entry.id, entry]));
    for (const [id, bay] of this.bays) {
      const { secret, settings } = wanted.get(id) ?? {};
      if (secret === bay.entry.secret && isDeepStrictEqual(settings, bay.entry.settings)) continue;
      this.halt(bay);
      this.bays.delete(id);
    }
    this.doors.clear();
    for (const entry of trucks) {
      const bay = this.bays.get(entry.id) ?? this.open(entry);
      this.doors.set(`link ${entry.link}`, bay).set(`tracker ${entry.tracker}`, bay);
    }
  }

  async close(): Promise<void> {
    this.follow([]);
    await Promise.all(this.closing);
  }

  private open(entry: RosterEntry): Bay {
    const bay = { entry, retryMs: FIRST_RETRY_MS };
    this.bays.set(entry.id, bay);
    this.start(bay);
    return bay;
  }

  private start(bay: Bay): void {
    try {
      bay.agent = startHostedAgent(bay.entry, this.commons, (error): void => this.fail(bay, error));
      this.noteCause(bay, undefined);
    } catch (error) {
      this.fail(bay, error);
    }
  }

  private fail(bay: Bay, error: unknown): void {
    const cause = messageOf(error).slice(0, MAX_TEXT_LENGTH);
    const facts = error instanceof UserError || error instanceof StoreError ? { cause } : { err: error };
    if (cause !== bay.cause)
      this.commons.log.error({ truck: bay.entry.id, ...facts }, "a truck has failed, and will be started again");
    this.halt(bay);
    bay.timer = setTimeout((): void => this.start(bay), bay.retryMs);
    bay.retryMs = Math.min(LONGEST_RETRY_MS, 2 * bay.retryMs);
    this.noteCause(bay, cause);
  }

  private noteCause(bay: Bay, cause: string | undefined): void {
    if (cause === bay.cause) return;
    bay.cause = cause;
    this.failuresChanged.emit();
  }

  private halt(bay: Bay): void {
    const { agent, timer, entry } = bay;
    clearTimeout(timer);
    bay.agent = undefined;
    const closed: Promise<unknown> = (async (): Promise<void> => agent?.stop())()
      .catch((error): void => this.commons.log.error({ truck: entry.id, err: error }, "a truck did not stop cleanly"))
      .finally((): boolean => this.closing.delete(closed));
    this.closing.add(closed);
  }
}
