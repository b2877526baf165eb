import type { Letter, Report } from "@haulbid/shared/protocol/mail";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../../core/context.ts";
import { catchUpTo, catchUpWithRoute } from "./catching-up.ts";

/** A route is compared once the truck has sent no letter for this long, so that its stored reports come first. */
const QUIET_MS = 1500;

/** After a restore, believes each truck once about what it holds. It must hear reports before the ledger does. */
export class Recheck implements Behaviour {
  private readonly unchecked = new Map<string, Alarm>();

  constructor(private readonly context: DispatcherContext) {}

  start(): Cancel[] {
    const { bus, clock, fleet, ledger } = this.context;
    const trucks = ledger.sql<string>("SELECT id FROM unchecked_trucks").pluck().all();
    for (const truck of trucks) this.unchecked.set(truck, new Alarm(clock));
    if (trucks.length === 0) return [];
    return [
      bus.on("report", (letter, truck): void => this.hear(truck, letter)),
      bus.on("instruction-receipt", (_receipt, truck): void => this.wait(truck)),
      fleet.joined.on((truck): void => this.wait(truck)),
      (): void => {
        for (const alarm of this.unchecked.values()) alarm.clear();
      },
    ];
  }

  private hear(truck: string, { stream, seq, body }: Letter<Report>): void {
    const { ledger } = this.context;
    if (!this.unchecked.has(truck) || stream !== (ledger.trucks.unitOf(truck) ?? stream)) return;
    this.wait(truck);
    if (seq > ledger.mailbox.lastReceived(truck)) ledger.transact((): void => catchUpTo(this.context, truck, body));
  }

  private wait(truck: string): void {
    this.unchecked.get(truck)?.setAfterMs(QUIET_MS, (): void => this.check(truck));
  }

  private check(truck: string): void {
    const { fleet, ledger } = this.context;
    const { online, route } = fleet.get(truck) ?? {};
    if (!online) return;
    if (!route || ledger.mailbox.unacknowledged(truck) > 0) {
      this.wait(truck);
      return;
    }
    ledger.transact((): void => {
      catchUpWithRoute(this.context, truck, route.stops);
      ledger.sql("DELETE FROM unchecked_trucks WHERE id = ?").run(truck);
    });
    this.unchecked.delete(truck);
  }
}
