import type { Message } from "@haulbid/shared/protocol/messages";
import type { Cause, Position, RouteNotice } from "@haulbid/shared/protocol/status";
import type { Behaviour, Bus } from "@haulbid/shared/runtime/bus";
import type { Cancel, Clock } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { Ledger } from "../ledger/ledger.ts";

/** What a truck has told the dispatcher since it started. None of it is stored: trucks tell it again. */
export interface Presence {
  id: string;
  online: boolean;
  mapVersion: string;
  /** False after it has let a deadline pass. No one waits for it until it answers again. */
  prompt: boolean;
  route?: RouteNotice;
  position?: Position;
  changedAt: number;
}

/** Time alone can change a bid, as when a new shift begins, so a quiet truck counts as changed this often. */
const QUIET_SECONDS = 600;

export class Fleet implements Behaviour {
  /** Something happened that may change a truck's bids. */
  readonly changed = new Signal<[truck: string, cause: Cause]>();
  readonly left = new Signal<[truck: string]>();
  private readonly trucks = new Map<string, Presence>();

  constructor(
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly ledger: Ledger,
  ) {}

  start(): Cancel[] {
    const { bus } = this;
    return [
      bus.onConnect((): void => this.rollCall()),
      bus.on("presence", (presence, id): void => this.notePresence(id, presence)),
      bus.on("route", (route, id): void => this.noteRoute(id, route)),
      bus.on("position", (position, id): void => this.notePosition(id, position)),
    ];
  }

  get(id: string): Presence | undefined {
    return this.trucks.get(id);
  }

  online(): Presence[] {
    return [...this.trucks.values()].filter((truck): boolean => truck.online);
  }

  markSlow(id: string): void {
    const truck = this.trucks.get(id);
    if (truck) truck.prompt = false;
  }

  /** A truck that was written off has answered after all. */
  markPrompt(id: string): void {
    const truck = this.trucks.get(id);
    if (!truck || truck.prompt) return;
    truck.prompt = true;
    this.noteChange(truck, "progress");
  }

  /** Last wills may have been missed while the link was down, so a truck is unknown until it answers. */
  private rollCall(): void {
    for (const { id } of this.online()) this.notePresence(id, { online: false });
    this.bus.send("status", { online: true });
  }

  private notePresence(id: string, presence: Message<"presence">): void {
    const known = this.trucks.get(id);
    if (presence.online) {
      this.ledger.trucks.put({ ...presence.truck, id });
      const { mapVersion } = presence;
      // The route that follows may come from a new database, whose versions start again.
      this.trucks.set(id, { id, online: true, mapVersion, prompt: true, position: known?.position, changedAt: 0 });
      this.ledger.mailbox.resend(id);
    } else if (known?.online) {
      known.online = false;
      this.left.emit(id);
    }
  }

  private noteRoute(id: string, route: RouteNotice): void {
    const truck = this.trucks.get(id);
    if (!truck || route.version < (truck.route?.version ?? 0)) return;
    truck.route = route;
    if (route.cause !== "progress") this.noteChange(truck, route.cause);
  }

  private notePosition(id: string, position: Position): void {
    const truck = this.trucks.get(id);
    if (!truck) return;
    truck.position = position;
    if (!truck.prompt || this.clock.now() > truck.changedAt + QUIET_SECONDS) this.noteChange(truck, "progress");
  }

  private noteChange(truck: Presence, cause: Cause): void {
    truck.changedAt = this.clock.now();
    this.changed.emit(truck.id, cause);
  }
}
