import { type LatLon, shifted } from "@haulbid/shared/model/geo";
import type { Order } from "@haulbid/shared/model/order";
import { type Place, positionOf } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import type { Bid } from "@haulbid/shared/protocol/auction";
import type { Instruction, Report } from "@haulbid/shared/protocol/mail";
import type { Kind, Message } from "@haulbid/shared/protocol/messages";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import { because } from "@haulbid/shared/reasons/reason";
import { type Bus, startAll } from "@haulbid/shared/runtime/bus";
import { type Cancel, type Clock, RealClock } from "@haulbid/shared/runtime/clock";
import { Signal } from "@haulbid/shared/runtime/signal";
import { DescribedMap } from "@haulbid/shared/travel/described-map";
import { onTestFinished, vi } from "vitest";
import { Agent } from "../../agent.ts";
import { InlineSearcher } from "../../market/searcher.ts";
import type { RouteStop } from "../../route-stop.ts";
import { type AgentState, type AgentStore, MemoryAgentStore } from "../../store/agent-store.ts";
import { SensorFeed } from "../sensor-feed.ts";

export const YARD: Place = { id: "yard", x: 0, y: 0 };
export const MILL: Place = { id: "mill", x: 10, y: 0 };
export const SHOP: Place = { id: "shop", x: 20, y: 0 };
export const GPS_SILENT = because("sensor.gps-silent", { port: "/dev/gps" });
export const SCALE_UNPLUGGED = because("sensor.unplugged", { port: "/dev/scale" });
export const DWELL_SECONDS = 30;

const TRUCK: Truck = { id: "t1", capacity: { pallets: 10 }, costPerKm: 1, skills: [] };

/** Pallets of 400 kg, from the mill to the shop. */
export function pallets(id: string, count: number, terms: Partial<Order> = {}): Order {
  const [pickup, delivery] = [MILL, SHOP].map((place): Order["pickup"] => ({ place, service: 120 }));
  return { id, load: { pallets: count }, pieces: count, pickup, delivery, ...terms };
}

/** An agent on fake timers, whose sensor readings a test gives by hand. */
export class SensedTruck {
  readonly feed: SensorFeed;
  readonly agent: Agent;
  readonly messages: { kind: Kind; message: unknown }[] = [];
  private letters = 0;
  private readonly incoming = new Signal<[Kind, unknown]>();

  constructor({
    hasScale = true,
    unattended = false,
    trades = false,
    terms = {} as Partial<Truck>,
    store = new MemoryAgentStore() as AgentStore,
    clock = new RealClock() as Clock,
  } = {}) {
    if (!vi.isFakeTimers()) vi.useFakeTimers();
    onTestFinished((): void => void vi.useRealTimers());
    const bus: Bus = {
      send: (kind, message): void => void this.messages.push({ kind, message }),
      on: (wanted, handler): Cancel =>
        this.incoming.on((kind, message): void => void (kind === wanted && handler(message as never, DISPATCHER))),
      onConnect: (): Cancel => (): void => {},
    };
    const truck = { ...TRUCK, ...terms };
    this.agent = new Agent({
      truck: (): Truck => truck,
      map: new DescribedMap({ travel: { kind: "plane", speedKmh: 60 }, places: [YARD, MILL, SHOP] }),
      kgPer: { pallets: 400 },
      settleMs: 0,
      cab: unattended ? "unattended" : "attended",
      clock,
      bus,
      log: { info(): void {}, warn(): void {}, error(): void {} },
      store,
      searcher: trades ? new InlineSearcher() : undefined,
    });
    const arrival = { radiusM: 100, dwellSeconds: DWELL_SECONDS };
    this.feed = new SensorFeed(this.agent.context, this.agent.journey, {
      arrival,
      hasScale,
      positionEverySeconds: 10,
    });
    this.agent.start();
    startAll([this.feed]);
  }

  get state(): AgentState {
    return this.agent.context.logbook.state;
  }

  /** Each once, however often it was sent. */
  get reports(): Report[] {
    return [...new Map(this.sent("report").map(({ seq, body }): [number, Report] => [seq, body])).values()];
  }

  sent<K extends Kind>(wanted: K): Message<K>[] {
    return this.messages.filter(({ kind }): boolean => kind === wanted).map(({ message }): never => message as never);
  }

  /** Puts all the orders' pickups on the route, then their deliveries. */
  assign(...orders: Order[]): void {
    const stops = (["pickup", "delivery"] as const).flatMap((action): RouteStop[] =>
      orders.map((order): RouteStop => ({ part: order.id, order, action, pieces: order.pieces })),
    );
    this.agent.context.logbook.award(orders[0], { stops, unfit: [] });
    this.wait(0.01);
  }

  instruct(body: Instruction): void {
    this.hear("instruction", { stream: "ledger", seq: ++this.letters, oldest: 1, body });
  }

  hear<K extends Kind>(kind: K, message: Message<K>): void {
    this.incoming.emit(kind, message);
  }

  bidOn(order: Order): Bid {
    this.hear("call", { call: order.id, lots: [{ order, pieces: order.pieces }] });
    return (this.sent("bid").at(-1) as Message<"bid">).bids[0];
  }

  wait(seconds: number): void {
    vi.advanceTimersByTime(seconds * 1000);
  }

  /** One fix a second. */
  stand(place: Place, seconds: number, kmEast = 0): void {
    for (let second = 0; second < seconds; second++) this.fix(place, kmEast, 0);
  }

  /** One fix a second, slowly eastward from the yard. */
  roll(seconds: number): void {
    for (let second = 0; second < seconds; second++) this.fix(YARD, 1 + second / 10_000, 50);
  }

  pass(place: Place, kmEast = 0): void {
    this.fix(place, kmEast, 50);
    this.weigh(0, false);
  }

  weigh(kg: number, stable = true): void {
    this.feed.scale.reading({ kg, stable });
    this.wait(0.01);
  }

  /** Drives up to a place and stands there until the agent has noticed. */
  pullIn(place: Place): void {
    this.pass(place, -1);
    this.stand(place, DWELL_SECONDS + 2);
  }

  private fix(place: Place, kmEast: number, speedKmh: number): void {
    const position = shifted(positionOf(place) as LatLon, kmEast, 0);
    this.feed.gps.reading({ time: Date.now() / 1000, ...position, speedKmh, heading: 90 });
    this.wait(1);
  }
}
