import { digestOf, type Roster, type RosterEntry } from "@haulbid/shared/protocol/hosts";
import type { Message } from "@haulbid/shared/protocol/messages";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { AccessContext } from "../access/access.ts";
import { allHosts, findHost, hostedOn, keyOf, putHost } from "./host-table.ts";

type HostPresence = Extract<Message<"host-presence">, { online: true }>;

export interface HostContext extends AccessContext {
  /** A replay has none. */
  hosts?: Hosts;
}

/** Trucks that are imported together go in one roster. */
const GATHER_MS = 20;
const RESEND_MS = 5000;
const CONFIRMATION_MS = 3000;

/** Knows which hosts are up, and sends each its roster until it says that it has stored it. */
export class Hosts implements Behaviour {
  private readonly presences = new Map<string, HostPresence>();
  private readonly rosters = new Map<string, Roster>();
  private readonly heard = new Signal<[host: string]>();
  private readonly sending: Alarm;

  constructor(private readonly context: Pick<AccessContext, "access" | "bus" | "clock" | "ledger">) {
    this.sending = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { bus, access } = this.context;
    return [
      bus.onConnect((): void => this.rollCall()),
      bus.on("host-presence", (presence, host): void => this.hear(host, presence)),
      access.revoked.on((role, id): void => void (role === "host" && this.presences.delete(id))),
      (): void => this.sending.clear(),
    ];
  }

  /** Undefined for one that is down. */
  presenceOf(host: string): HostPresence | undefined {
    return this.presences.get(host);
  }

  /** Call within the transaction that changes one of its trucks. */
  noteChange(host: string): void {
    this.context.ledger.mailbox.afterCommit((): void => {
      this.rosters.delete(host);
      this.sending.setAfterMs(GATHER_MS, (): void => this.sendUnconfirmed());
    });
  }

  /** Whether the host soon says that it has stored all that has changed. */
  async confirms(host: string): Promise<boolean> {
    // The caller's transaction ends first.
    await undefined;
    if (!this.presences.has(host) || this.isInformed(host)) return this.isInformed(host);
    return new Promise((resolve): void => {
      const end = (): void => {
        for (const cancel of cancels) cancel();
        resolve(this.isInformed(host));
      };
      const cancels = [
        this.heard.on((): void => void (this.isInformed(host) && end())),
        this.context.clock.afterMs(CONFIRMATION_MS, end),
      ];
    });
  }

  private isInformed(host: string): boolean {
    return this.presences.get(host)?.roster === this.rosterOf(host).version;
  }

  /** A host answers each roster with its presence. */
  private rollCall(): void {
    this.presences.clear();
    for (const { id } of allHosts(this.context.ledger)) this.send(id);
  }

  private hear(host: string, presence: Message<"host-presence">): void {
    const { ledger } = this.context;
    if (!presence.online) {
      this.presences.delete(host);
      return;
    }
    this.presences.set(host, presence);
    if (presence.greets) this.send(host);
    if (!this.sending.isSet) this.sending.setAfterMs(RESEND_MS, (): void => this.sendUnconfirmed());
    this.heard.emit(host);
    const { url } = presence;
    if (url && url !== findHost(ledger, host)?.url) ledger.transact((): void => putHost(ledger, { id: host, url }));
  }

  private sendUnconfirmed(): void {
    const behind = [...this.presences.keys()].filter((host): boolean => !this.isInformed(host));
    for (const host of behind) this.send(host);
    if (behind.length > 0) this.sending.setAfterMs(RESEND_MS, (): void => this.sendUnconfirmed());
  }

  private send(host: string): void {
    const { bus, access } = this.context;
    if (access.has("host", host)) bus.send("roster", this.rosterOf(host), host);
  }

  private rosterOf(host: string): Roster {
    const { ledger } = this.context;
    const known = this.rosters.get(host);
    if (known) return known;
    const trucks = hostedOn(ledger, host)
      .filter(({ secret }): boolean => secret !== null)
      .map(
        (record): RosterEntry => ({
          id: record.truck,
          secret: keyOf(ledger, record, "secret"),
          settings: JSON.parse(record.settings),
          link: digestOf(keyOf(ledger, record, "link")),
          tracker: digestOf(keyOf(ledger, record, "tracker")),
        }),
      );
    const roster = { version: digestOf(JSON.stringify(trucks)), trucks };
    this.rosters.set(host, roster);
    return roster;
  }
}
