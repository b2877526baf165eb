import type { Stop } from "@haulbid/shared/model/order";
import type { Message } from "@haulbid/shared/protocol/messages";
import type { Cause, Position, RouteNotice } from "@haulbid/shared/protocol/status";
import type { TrialResult } from "@haulbid/shared/protocol/trial";
import { heard } from "@haulbid/shared/reasons/heard";
import type { Reason } from "@haulbid/shared/reasons/reason";
import type { Behaviour, Bus } from "@haulbid/shared/runtime/bus";
import type { Cancel, Clock } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { Ledger } from "../ledger/ledger.ts";
import type { Software } from "../ledger/records.ts";
import type { Sighting } from "../ledger/truck-table.ts";
import { Reliability } from "./reliability.ts";
import { softwareOf, Units } from "./units.ts";

/** What a truck has told the dispatcher since it started. Trucks tell it again after a restart. */
export interface Presence {
  id: string;
  online: boolean;
  mapVersion: string;
  software: Software;
  /** False after it has let a deadline pass. No one waits for it until it answers again. */
  prompt: boolean;
  /** How often it has said that it is still working out an answer. */
  workNotices: number;
  /** When it came online or went offline. */
  since: number;
  route?: RouteNotice;
  /** `route` is the first notice after a job. */
  hasEndedJob?: boolean;
  position?: Position;
  /** Outlasts a lost fix, and a greeting. */
  seen?: Sighting;
  changedAt: number;
}

/** Time alone can change a bid, as when a new shift begins, so a quiet truck counts as changed this often. */
const QUIET_SECONDS = 600;

export function sensorWhysOf(position: Position | undefined): Reason[] {
  return position?.problems.map((text, index): Reason => heard(text, position.whys?.[index])) ?? [];
}

/** The stops that the office has locked to a truck, as it last told. */
export function lockedStopsOf(presence: Presence | undefined): RouteNotice["stops"] {
  return presence?.route?.stops.filter(({ locked }): boolean => locked !== undefined) ?? [];
}

export class Fleet implements Behaviour {
  /** Something happened that may change a truck's bids. */
  readonly changed = new Signal<[truck: string, cause: Cause]>();
  /** A truck has told its route, for whatever cause. */
  readonly routed = new Signal<[truck: string]>();
  readonly positioned = new Signal<[truck: string]>();
  readonly joined = new Signal<[truck: string]>();
  readonly left = new Signal<[truck: string]>();
  readonly tried = new Signal<[truck: string, result: TrialResult]>();
  readonly reliability: Reliability;
  private readonly trucks = new Map<string, Presence>();
  private readonly units: Units;

  constructor(
    private readonly bus: Bus,
    private readonly clock: Clock,
    private readonly ledger: Ledger,
  ) {
    this.reliability = new Reliability(clock);
    this.units = new Units(bus, ledger, (id): Stop[] | undefined => this.trucks.get(id)?.route?.stops);
  }

  start(): Cancel[] {
    const { bus } = this;
    return [
      bus.onConnect((): void => this.rollCall()),
      bus.on("presence", (presence, id): void => this.notePresence(id, presence)),
      bus.on("route", (route, id): void => this.noteRoute(id, route)),
      bus.on("position", (position, id): void => this.notePosition(id, position)),
      bus.on("trial-result", (result, id): void => this.tried.emit(id, result)),
      bus.on("working", (_notice, id): void => this.noteWork(id)),
      this.reliability.reinstated.on((id): void => this.changed.emit(id, "freed")),
      // It had one failure made up for by that very award.
      this.ledger.gaveBackAgain.on((id): void => this.reliability.noteFailure(id, 2)),
      (): void => this.units.stop(),
      (): void => this.reliability.stop(),
    ];
  }

  get(id: string): Presence | undefined {
    return this.trucks.get(id);
  }

  all(): Presence[] {
    return [...this.trucks.values()];
  }

  online(): Presence[] {
    return this.all().filter((truck): boolean => truck.online);
  }

  /** For a truck that has left the fleet, whose id another may take. */
  forget(id: string): void {
    const truck = this.trucks.get(id);
    if (truck) Object.assign(truck, { route: undefined, position: undefined, seen: undefined });
    this.reliability.reinstate(id);
  }

  /** Has each truck greet again, which sets its clock. */
  hailAll(): void {
    for (const { id } of this.online()) this.bus.send("hail", {}, id);
  }

  markSlow(id: string): void {
    const truck = this.trucks.get(id);
    if (truck) truck.prompt = false;
  }

  /** A truck that was written off has answered after all. */
  markPrompt(id: string): void {
    const truck = this.heardFrom(id);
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
      if (!this.units.admits(id, presence)) return;
      const [{ mapVersion }, since] = [presence, this.clock.now()];
      // The route that follows may come from a new database, whose versions start again.
      this.trucks.set(id, {
        id,
        online: true,
        since,
        mapVersion,
        software: softwareOf(presence),
        prompt: true,
        workNotices: 0,
        position: known?.position,
        seen: known?.seen,
        changedAt: 0,
      });
      this.ledger.mailbox.resend(id);
      this.joined.emit(id);
    } else if (known?.online && this.units.isTruck(id, presence.unit)) {
      known.online = false;
      known.since = this.clock.now();
      this.left.emit(id);
    }
  }

  /** A truck that speaks and is not known to be online has had its greeting lost, or overtaken by an old last will. */
  private heardFrom(id: string): Presence | undefined {
    const truck = this.trucks.get(id);
    if (!truck?.online) this.units.hail(id);
    return truck;
  }

  private noteRoute(id: string, route: RouteNotice): void {
    const truck = this.heardFrom(id);
    if (!truck || route.version < (truck.route?.version ?? 0)) return;
    const isFirst = !truck.route;
    truck.hasEndedJob = truck.route?.task.kind === "work" && route.task.kind !== "work";
    truck.route = route;
    // A truck with no fix still names the place that it last knew, which is no news.
    if (route.place && (truck.seen || !isFirst))
      truck.seen = { ...(truck.seen?.fix ? truck.seen : { time: this.clock.now() }), place: route.place };
    this.routed.emit(id);
    if (isFirst || route.cause !== "progress") this.noteChange(truck, route.cause);
  }

  private notePosition(id: string, position: Position): void {
    const truck = this.heardFrom(id);
    if (!truck) return;
    if (!truck.route) this.units.hail(id);
    const shownAt = truck.position?.time ?? 0;
    // An old position is dropped, unless the one shown came from a clock that ran ahead.
    if (position.time >= shownAt || shownAt > this.clock.now()) {
      const { time, fix } = position;
      truck.position = position;
      if (fix) truck.seen = { time: Math.min(time, this.clock.now()), fix, place: truck.route?.place };
      this.positioned.emit(id);
    }
    if (!truck.prompt || this.clock.now() > truck.changedAt + QUIET_SECONDS) this.noteChange(truck, "progress");
  }

  private noteWork(id: string): void {
    const truck = this.heardFrom(id);
    if (truck) truck.workNotices++;
  }

  private noteChange(truck: Presence, cause: Cause): void {
    truck.changedAt = this.clock.now();
    this.changed.emit(truck.id, cause);
  }
}
