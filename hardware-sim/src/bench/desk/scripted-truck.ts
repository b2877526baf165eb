import type { DispatcherContext } from "@haulbid/dispatcher/core/context";
import { addOrders, awardOrder } from "@haulbid/dispatcher/core/ledger/order-entries";
import type { TruckBid } from "@haulbid/dispatcher/core/ledger/records";
import { recordReport } from "@haulbid/dispatcher/core/ledger/report-entries";
import { bearing, between, greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import type { Period } from "@haulbid/shared/model/hours";
import type { Order } from "@haulbid/shared/model/order";
import { type Place, placeAt } from "@haulbid/shared/model/place";
import { packDrives } from "@haulbid/shared/protocol/drives";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { Bus } from "@haulbid/shared/runtime/bus";
import type { Random } from "@haulbid/shared/runtime/random";
import { pointInRegion } from "../region.ts";

const SPEED_KMH = 60;
const LOAD_KG = 4000;
const SECONDS_PER_STOP = 1800;
const DRIVE_SECONDS = 900;
const BIDS_PER_AUCTION = 30;

interface Job {
  order: Order;
  part: string;
  action: "pickup" | "delivery";
}

/** A truck with no agent: it tells the dispatcher what an agent would, and does its jobs when it is told to. */
export class ScriptedTruck {
  private readonly jobs: Job[] = [];
  private at: LatLon;
  private version = 0;
  private orderCount = 0;

  constructor(
    private readonly id: string,
    private readonly bus: Bus,
    private readonly context: DispatcherContext,
    private readonly random: Random,
  ) {
    this.at = pointInRegion(random);
    const truck = { id, capacity: { kg: 3 * LOAD_KG }, costPerKm: 1, skills: [] };
    bus.on("instruction", ({ stream, seq }): void => bus.send("instruction-receipt", { stream, seq }));
    bus.send("presence", { online: true, truck, mapVersion: context.map.version });
  }

  addOrder(): Order {
    const job = (): Order["pickup"] => ({ place: placeAt(pointInRegion(this.random)), service: 600 });
    const id = `order-${this.id}-${++this.orderCount}`;
    const order: Order = { id, load: { kg: LOAD_KG }, pieces: 1, pickup: job(), delivery: job() };
    addOrders(this.context.ledger, [{ order, revenue: 90 }]);
    return order;
  }

  winOrder(): void {
    const [{ ledger }, order] = [this.context, this.addOrder()];
    const bids = Array.from({ length: BIDS_PER_AUCTION }, (_, rank): TruckBid => {
      const step = { pieces: 1, price: 20 + rank, trips: 1 };
      return { truck: rank === 0 ? this.id : `rival-${rank}`, steps: [{ ...step, points: ["a", null, "b", null] }] };
    });
    awardOrder(ledger, order, [{ truck: this.id, price: 20, trips: [1] }], bids);
    const [{ id: part }] = ledger.parts.ofOrder(order.id);
    this.jobs.push({ order, part, action: "pickup" }, { order, part, action: "delivery" });
  }

  /** After a delivery it wins another order, so that its work does not shrink. */
  doNextJob(): void {
    const { ledger, clock } = this.context;
    const { order, part, action } = this.jobs.shift() as Job;
    const [time, kind] = [clock.now(), action === "pickup" ? "loaded" : "unloaded"] as const;
    const arrival = { time, place: order[action].place, km: 20, empty: action === "pickup", cost: 20 };
    recordReport(ledger, this.id, { kind: "arrived", ...arrival });
    const problem = recordReport(ledger, this.id, { kind, time, part, order: order.id, pieces: 1 });
    if (problem) throw new Error(`The ledger refused a scripted report: ${problem}`);
    if (action === "delivery") this.winOrder();
  }

  announce(): void {
    const now = this.context.clock.now();
    const stops = this.jobs.map(({ order, part, action }, index): RouteNotice["stops"][number] => {
      return { part, order: order.id, action, pieces: 1, start: now + (index + 1) * SECONDS_PER_STOP };
    });
    this.bus.send("route", {
      version: ++this.version,
      cause: "progress",
      place: placeAt(this.at),
      task: { kind: "drive", to: this.goal },
      stops,
      drives: packDrives(stops.map(({ start = 0 }): Period => [Math.max(now, start - DRIVE_SECONDS), start])),
      aboard: { kg: this.jobs[0].action === "delivery" ? LOAD_KG : 0 },
      unbookedKg: 0,
    });
  }

  drive(seconds: number): void {
    const goal = this.goal as LatLon;
    const heading = bearing(this.at, goal);
    this.at = between(this.at, goal, Math.min(0.5, (SPEED_KMH * seconds) / 3600 / greatCircleKm(this.at, goal)));
    const fix = { ...this.at, heading, speedKmh: SPEED_KMH };
    this.bus.send("position", { time: this.context.clock.now(), fix, problems: [] });
  }

  private get goal(): Place {
    const [{ order, action }] = this.jobs;
    return order[action].place;
  }
}
