import { amountIn } from "@haulbid/shared/model/amounts";
import type { Handling } from "@haulbid/shared/model/order";
import type { Place } from "@haulbid/shared/model/place";
import type { Measures } from "@haulbid/shared/model/units";
import type { Paid, Report } from "@haulbid/shared/protocol/mail";
import { Signal } from "@haulbid/shared/runtime/signal";
import { driverAt, rememberDrivers } from "./drivers.ts";
import type { Ledger } from "./ledger.ts";
import type { PartRecord } from "./records.ts";

export interface HandlingEntry {
  time: number;
  action: Handling;
  place: Place;
  revenue?: number;
  lateSeconds?: number;
  lateCost?: number;
}

/** What was driven, handled and traded, by time: the source of a day's figures and of timelines. */
export class Journal {
  /** A truck's drive has entered the books. */
  readonly arrived = new Signal<[truck: string, place: Place]>();

  constructor(private readonly ledger: Ledger) {
    rememberDrivers(ledger);
  }

  addTrip(truck: string, { time, place, km, empty, cost }: Extract<Report, { kind: "arrived" }>): void {
    const values = [truck, time, JSON.stringify(place), km, Number(empty), cost, driverAt(this.ledger, truck, time)];
    this.ledger.sql("INSERT INTO trips VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)").run(...values);
    this.ledger.mailbox.afterCommit((): void => this.arrived.emit(truck, place));
  }

  /** Call once the part has its new state. */
  addHandling({ truck, order, pieces }: PartRecord, entry: HandlingEntry): void {
    const { time, action, place, revenue = 0, lateSeconds = 0, lateCost = 0 } = entry;
    const job = [time, truck, this.ledger.rootOf(order), action, pieces, JSON.stringify(place)];
    const figures = [
      revenue,
      lateSeconds,
      lateCost,
      JSON.stringify(this.loadOf(truck)),
      driverAt(this.ledger, truck, time),
    ];
    this.ledger.sql("INSERT INTO handlings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)").run(...job, ...figures);
  }

  addDuty(truck: string, time: number, { seconds, wages, shifts }: Paid): void {
    const values = [time, truck, seconds, wages, shifts, driverAt(this.ledger, truck, time)];
    this.ledger.sql("INSERT INTO duties VALUES (?, ?, ?, ?, ?, ?)").run(...values);
    this.ledger.trucks.addFigures(truck, { cost: wages + shifts, wages, shiftCost: shifts, dutySeconds: seconds });
  }

  addTrade(time: number, savedCost: number, savedKm: number): void {
    this.ledger.sql("INSERT INTO trades VALUES (?, ?, ?)").run(time, savedCost, savedKm);
  }

  /** What a truck has on board, by the books. */
  loadOf(truck: string): Measures {
    const aboard: Measures = {};
    for (const [order, carried] of this.ledger.parts.cargoOf(truck)) {
      const { load, pieces } = this.ledger.terms(order);
      for (const measure in load)
        aboard[measure] = (amountIn(aboard, measure) ?? 0) + (load[measure] * carried) / pieces;
    }
    return aboard;
  }
}
