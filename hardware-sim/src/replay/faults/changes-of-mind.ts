import type { DispatcherContext } from "@haulbid/dispatcher/core/context";
import { cancelOrder, reopenOrder } from "@haulbid/dispatcher/core/ledger/cancel-entries";
import { editOrder } from "@haulbid/dispatcher/core/ledger/edit-entries";
import * as office from "@haulbid/dispatcher/core/ledger/office-entries";
import { requireOrder, reserveOrder } from "@haulbid/dispatcher/core/ledger/order-entries";
import { inState } from "@haulbid/dispatcher/core/ledger/part-table";
import { releaseWork } from "@haulbid/dispatcher/core/ledger/truck-entries";
import {
  lockRoute,
  type Priced,
  priceMove,
  priceReorder,
  priceSettingOff,
} from "@haulbid/dispatcher/core/market/overruling";
import { type Changes, editedOrder } from "@haulbid/dispatcher/features/orders/edit-order";
import { UserError } from "@haulbid/shared/input/errors";
import type { Place } from "@haulbid/shared/model/place";
import { because } from "@haulbid/shared/reasons/reason";
import { Turn } from "@haulbid/shared/runtime/clock";
import type { Random } from "@haulbid/shared/runtime/random";
import type { ScenarioOrder } from "../../scenario/scenario.ts";
import type { Pile } from "../../world/docks.ts";
import type { Errand } from "../office.ts";
import { BY_SUBCONTRACTOR } from "./checks/endings.ts";
import type { FaultyReplay } from "./faulty-replay.ts";

const MOST_CHANGES = 9;
/** How often a driver phones in a job, and within how many seconds. */
const PHONING = { chance: 0.15, seconds: 300 };
const SUBCONTRACTOR = { name: "Another carrier", seconds: 1800 };

/** What one change of mind is about. */
interface Whim {
  replay: FaultyReplay;
  random: Random;
  order: ScenarioOrder;
  truck: string;
  place: Place;
  seconds: number;
  /** The most pieces that each customer has had ready, where that has changed. */
  piecesReady: Map<string, number>;
}

function unlessRefused(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
}

function later(replay: FaultyReplay, seconds: number, errand: Errand): void {
  replay.clock.at(replay.clock.now() + seconds, Turn.sense, (): void => {
    replay.command((context): void => unlessRefused((): void => errand(context)));
  });
}

function edit(context: DispatcherContext, id: string, changes: Changes): void {
  editOrder(context.ledger, editedOrder(context, requireOrder(context.ledger, id), changes));
}

/** The customer has the further pieces ready by the time they phone. */
function changePieces({ replay, random, piecesReady, order: { id, load, pieces: first = 1 } }: Whim): Errand {
  const pieces = 1 + random.below(first + 2);
  const scaled = Object.fromEntries(Object.entries(load).map(([measure, size]) => [measure, (size * pieces) / first]));
  return (context): void => {
    const ready = piecesReady.get(id) ?? first;
    replay.stage.docks.put({ order: id, place: context.ledger.terms(id).pickup.place.id }, Math.max(0, pieces - ready));
    piecesReady.set(id, Math.max(pieces, ready));
    edit(context, id, { pieces, load: scaled });
  };
}

/** Only goods of which none have left can be moved. */
function movePickup({ replay: { stage }, order: { id }, place }: Whim): Errand {
  let pile: Pile | undefined;
  return (context): void => {
    const { order } = requireOrder(context.ledger, id);
    // After a crash the errand runs again, and may find the edit made.
    pile ??= { order: id, place: order.pickup.place.id };
    if (order.pickup.place.id !== place.id && stage.docks.count(pile) !== order.pieces) return;
    edit(context, id, { pickup: { place: place.id } });
    stage.docks.put({ order: id, place: place.id }, stage.docks.take(pile, Infinity));
  };
}

/** It delivers once all of its pieces are there to take. */
function subcontract({ replay, order: { id } }: Whim): Errand {
  const { docks } = replay.stage;
  const taken = new Set<string>();
  const deliver: Errand = ({ ledger, clock }): void => {
    for (const { id: part, pieces } of inState(ledger.parts.ofOrder(id), "subcontracted")) {
      const pile = { order: id, place: ledger.terms(id).pickup.place.id };
      if (!taken.has(part) && docks.count(pile) >= pieces) {
        docks.put({ order: id, place: BY_SUBCONTRACTOR }, docks.take(pile, pieces));
        taken.add(part);
      }
      if (taken.has(part)) office.recordDelivered(ledger, { id, part, time: clock.now() });
      else office.recordNotCollected(ledger, { id, part, time: clock.now() });
    }
  };
  return ({ ledger, clock }): void => {
    later(replay, SUBCONTRACTOR.seconds, deliver);
    office.recordSubcontracted(ledger, { id, time: clock.now() }, SUBCONTRACTOR.name, 100);
  };
}

/** A slip that is put right before any truck hears of it. */
function slip({ order: { id }, random }: Whim): Errand {
  const isOfDelivery = random.next() < 0.5;
  return ({ ledger, clock }): void => {
    const [part] = inState(ledger.parts.ofOrder(id), isOfDelivery ? "aboard" : "awarded");
    if (!part) return;
    const record = { id, part: part.id, truck: part.truck, time: clock.now() };
    ledger.transact((): void => {
      (isOfDelivery ? office.recordDelivered : office.recordCollected)(ledger, record);
      (isOfDelivery ? office.recordNotDelivered : office.recordNotCollected)(ledger, record);
    });
  };
}

/** Windows are overruled, but a driver's shift is not: the checks hold every driver to it. */
const goAhead: Priced = (priced): void => {
  if (priced instanceof UserError || priced.breaks.some(({ code }): boolean => code === "breaks.shift")) return;
  unlessRefused(priced.make);
};

function swapStops({ truck, random }: Whim): Errand {
  const [one, other] = [random.next(), random.next()];
  return (context): void => {
    const stops = (context.fleet.get(truck)?.route?.stops ?? []).map(({ part, action }) => ({ part, action }));
    const moved = stops.splice(Math.floor(one * stops.length), 1);
    priceReorder(context, truck, stops.toSpliced(Math.floor(other * (stops.length + 1)), 0, ...moved), goAhead);
  };
}

function lock({ truck, random }: Whim): Errand {
  const [locked, share] = [random.next() < 0.8, 1.5 * random.next()];
  return (context): void => {
    const stops = context.fleet.get(truck)?.route?.stops ?? [];
    const stop = stops.at(Math.floor(share * stops.length));
    lockRoute(context, truck, locked, stop && { part: stop.part, action: stop.action });
  };
}

function cancelAndReopen({ replay, random, order: { id }, place, seconds }: Whim): Errand {
  const [to, reopensAfter] = [random.next() < 0.7 ? place : undefined, random.below(2 * seconds)];
  return ({ ledger }): void => {
    if (reopensAfter < seconds) later(replay, reopensAfter, (context): void => reopenOrder(context.ledger, id));
    cancelOrder(ledger, id, to);
  };
}

const WHIMS: ((whim: Whim) => Errand)[] = [
  cancelAndReopen,
  cancelAndReopen,
  ({ order, truck }) =>
    ({ ledger }) =>
      reserveOrder(ledger, order.id, truck),
  ({ truck }) =>
    ({ ledger }) =>
      releaseWork(ledger, truck, because("withdrawn.by-operator")),
  changePieces,
  movePickup,
  ({ order, place }) =>
    (context) =>
      edit(context, order.id, { delivery: { place: place.id }, customer: place.id }),
  ({ order, random, seconds }) => {
    const closes = random.below(3 * seconds);
    return (context) =>
      edit(context, order.id, { delivery: { window: [null, closes], due: closes / 2 }, revenue: closes });
  },
  subcontract,
  slip,
  ({ order, truck }) =>
    (context) =>
      priceMove(context, order.id, truck, goAhead),
  swapStops,
  lock,
  ({ truck }) =>
    (context) =>
      priceSettingOff(context, truck, goAhead),
];

/** The office records a job that a driver has phoned in, which the unit may or may not have reported by then. */
function addPhoneCalls(replay: FaultyReplay, random: Random): void {
  for (const { truck, body } of replay.stage.trucks) {
    body.finishedJob.on(({ stop: { order: id, part, action, pieces } }, handled): void => {
      const record = { pickup: office.recordCollected, delivery: office.recordDelivered }[action as string];
      if (!record || handled.pieces < pieces || random.next() >= PHONING.chance) return;
      const told = { id, part, truck: truck.id, time: replay.clock.now() };
      later(replay, random.below(PHONING.seconds), ({ ledger }): void => record(ledger, told));
    });
  }
}

/** At any moment of the busy `seconds`, the operator edits, cancels, records, moves or locks something. */
export function addChangesOfMind(replay: FaultyReplay, random: Random, seconds: number): void {
  const { scenario, map } = replay.stage;
  const piecesReady = new Map<string, number>();
  for (let left = random.below(MOST_CHANGES + 1); left > 0; left--) {
    const [order, truck] = [random.pick(scenario.orders), random.pick(scenario.trucks).id];
    const place = map.places.get(random.pick(scenario.places).id) as Place;
    const errand = random.pick(WHIMS)({ replay, random, order, truck, place, seconds, piecesReady });
    later(replay, (order.announced ?? 0) + 1 + random.below(seconds * random.next()), errand);
  }
  addPhoneCalls(replay, random);
}
