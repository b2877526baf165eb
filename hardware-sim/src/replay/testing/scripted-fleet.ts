import { addOrders } from "@haulbid/dispatcher/core/ledger/order-entries";
import { Dispatcher, type DispatcherParts } from "@haulbid/dispatcher/dispatcher";
import { alertsOf } from "@haulbid/dispatcher/features/alerts/alerts";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import { orderView } from "@haulbid/dispatcher/features/orders/order-views";
import type { Job, Order } from "@haulbid/shared/model/order";
import type { Truck } from "@haulbid/shared/model/truck";
import { ABILITIES } from "@haulbid/shared/protocol/abilities";
import type { Lot } from "@haulbid/shared/protocol/auction";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Invite, Proposal } from "@haulbid/shared/protocol/trade";
import type { Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import { Random } from "@haulbid/shared/runtime/random";
import { SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import { openMap } from "@haulbid/shared/travel/map-file";
import { expect, onTestFinished } from "vitest";
import { MemoryNetwork } from "../memory-network.ts";
import { STRICT_LOG } from "../replay.ts";
import { VirtualClock } from "../virtual-clock.ts";

const PLACE = { id: "here", lat: 50, lon: 8 };

export function orderOf(id: string, terms: Partial<Order> = {}, pickup: Partial<Job> = {}): Order {
  const job = { place: PLACE, service: 0 };
  return { id, load: { pallets: 1 }, pieces: 1, pickup: { ...job, ...pickup }, delivery: job, ...terms };
}

/** A real dispatcher that can be restarted, with trucks that say just what a test has them say. */
export function scriptedFleet(options: Partial<DispatcherParts> = {}) {
  const [clock, network, map] = [new VirtualClock(), new MemoryNetwork(), openMap(undefined)];
  const { database, close } = openDatabase(IN_MEMORY, LEDGER_FORMAT);
  onTestFinished(close);
  const boot = (changes: Partial<DispatcherParts> = {}) => {
    const parts = { clock, map, database, log: STRICT_LOG, lateCostPerHour: 0, random: new Random(1) };
    const mail = new SqliteMailStore<Instruction>(database);
    const dispatcher = new Dispatcher({ ...parts, mail, bus: network.busFor(DISPATCHER), ...options, ...changes });
    return { context: dispatcher.context, stop: dispatcher.start() };
  };
  let running = boot();

  const pass = (seconds = 0) => {
    const end = clock.now() + seconds;
    clock.afterMs(1000 * seconds, () => {});
    do network.settle();
    while (clock.tick(end));
  };

  /** `answer` gives a price, a refusal, or nothing for silence. */
  const addTruck = (id: string, answer: (lot: Lot) => number | Reason | undefined, { released = false } = {}) => {
    const bus = network.busFor(id);
    const truck = {
      answer,
      terms: { id, capacity: {}, costPerKm: 1, skills: [] } as Truck,
      freeAt: undefined as number | undefined,
      /** The orders of each message that was put to this truck alone. */
      asked: [] as string[][],
      invites: [] as Invite[],
      propose: (_invite: Invite): Proposal["routes"] | undefined => [],
      gain: 0,
      beforeVote: () => {},
      notice: { version: 0, place: PLACE, task: { kind: "wait" }, aboard: {}, unbookedKg: 0 } as RouteNotice,
      stops: () =>
        running.context.ledger.parts.ofTruck(id).flatMap(({ id: part, order, pieces }) => {
          return (["pickup", "delivery"] as const).map((action) => ({ part, order, action, pieces }));
        }),
      tell(cause: RouteNotice["cause"], changes: Partial<RouteNotice> = {}) {
        truck.notice = { ...truck.notice, version: truck.notice.version + 1, cause, stops: truck.stops(), ...changes };
        bus.send("route", truck.notice);
      },
      greet() {
        network.outOfReach.delete(id);
        const software = released ? {} : { version: "9.9.9", abilities: [...ABILITIES] };
        bus.send("presence", { online: true, truck: truck.terms, mapVersion: map.version, ...software });
        truck.tell("hello");
      },
      switchOff() {
        bus.send("presence", { online: false });
        network.outOfReach.add(id);
      },
    };
    const bid = ({ call, lots }: { call: string; lots: Lot[] }) => {
      const answers = lots.map(truck.answer);
      if (answers.includes(undefined)) return;
      const bids = lots.map(({ order, pieces }, index) => {
        const said = answers[index] as number | Reason;
        if (typeof said !== "number") {
          return { order: order.id, steps: [], refusal: textOf(said), why: released ? undefined : said };
        }
        const points: [string, null, string, null] = ["here", null, "here", null];
        return { order: order.id, steps: [{ pieces, price: said, trips: 1, points }] };
      });
      bus.send("bid", { call, routeVersion: 0, freeAt: truck.freeAt, bids });
    };
    bus.on("call", bid);
    bus.on("ask", (call) => {
      truck.asked.push(call.lots.map(({ order }) => order.id));
      bid(call);
    });
    bus.on("offer", ({ offer, order, pieces }) => {
      const price = truck.answer({ order, pieces });
      if (typeof price === "number") bus.send("answer", { offer, accepted: true, price, trips: [pieces] });
      else bus.send("answer", { offer, accepted: false, reason: "it can no longer take that much" });
    });
    let instruction = 0;
    bus.on("instruction", ({ stream, seq, body }) => {
      instruction = seq;
      bus.send("instruction-receipt", { stream, seq });
      truck.tell(body.kind === "award" || body.kind === "trade" ? body.kind : "freed");
    });
    bus.on("invite", (invite) => {
      truck.invites.push(invite);
      const routes = invite.host === id ? truck.propose(invite) : undefined;
      if (routes) bus.send("proposal", { trade: invite.trade, routes });
    });
    bus.on("ballot", ({ trade }) => {
      truck.beforeVote();
      const { gain } = truck;
      bus.send("vote", { trade, yes: true, instruction, report: 0, gain, savedCost: gain, savedKm: gain });
    });
    bus.on("status", () => void (network.outOfReach.has(id) || truck.greet()));
    truck.greet();
    pass();
    return truck;
  };

  return {
    addTruck,
    pass,
    get ledger() {
      return running.context.ledger;
    },
    get context() {
      return running.context;
    },
    add(orders: Order[], revenue = 0) {
      addOrders(
        running.context.ledger,
        orders.map((order) => ({ order, revenue })),
      );
      pass();
    },
    restart(changes: Partial<DispatcherParts> = {}) {
      running.stop();
      running = boot(changes);
      network.connectAll();
    },
    view: (id: string) => orderView(running.context, running.context.ledger.orders.get(id) ?? expect.unreachable()),
    alerts: () => alertsOf(running.context, 100).alerts,
    holders: (id: string) => running.context.ledger.parts.ofOrder(id).map(({ truck }) => truck),
    kinds: (id: string) => running.context.ledger.orders.events(id).map(({ kind }) => kind),
  };
}
