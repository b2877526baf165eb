import { isDeepStrictEqual } from "node:util";
import { ConflictError } from "@haulbid/shared/input/errors";
import { isSameStop, type StopKey } from "@haulbid/shared/model/order";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import type { Effect, RouteChange, TrialResult } from "@haulbid/shared/protocol/trial";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { DispatcherContext } from "../context.ts";
import type { Ledger } from "../ledger/ledger.ts";
import { awardOrder, requireOrder, requireUncollected, uncollectedPieces } from "../ledger/order-entries.ts";
import { inState, piecesIn } from "../ledger/part-table.ts";
import type { OrderRecord, PartRecord } from "../ledger/records.ts";
import { releasePart, requireInFleet } from "../ledger/truck-entries.ts";
import { Deadline } from "./deadline.ts";

// People may overrule the plan. The trucks price each change first, and the dispatcher only adds their answers up.

/** A change with its price, which has yet to be made. */
export interface Overruling {
  /** Of each truck that answered. */
  effects: Map<string, Effect>;
  /** The trucks that would lose work, and could not say what that saves. */
  unpriced: string[];
  breaks: Reason[];
  make(): void;
}

export type Priced = (result: Overruling | ConflictError) => void;

const DEADLINE_MS = 3000;
/** A truck that hears of it later than this has had other news since. */
const SET_OFF_WITHIN_SECONDS = 900;

function canAnswer({ fleet, ledger }: DispatcherContext, truck: string): boolean {
  return !!fleet.get(truck)?.online && ledger.can(truck, "overruling");
}

function requireAnswering(context: DispatcherContext, truck: string): void {
  requireInFleet(context.ledger, truck);
  if (canAnswer(context, truck)) return;
  throw new ConflictError(
    because(context.fleet.get(truck)?.online ? "plan.needs-upgrade" : "plan.out-of-reach", { truck }),
  );
}

function tryChanges(
  context: DispatcherContext,
  changes: Map<string, RouteChange>,
  done: (results: Map<string, TrialResult>) => void,
): void {
  const [trial, results, deadline] = [context.ledger.newId(), new Map<string, TrialResult>(), new Deadline(context)];
  const awaited = new Set([...changes.keys()].filter((truck): boolean => canAnswer(context, truck)));
  const close = (): void => {
    stopListening();
    deadline.clear();
    done(results);
  };
  const stopListening = context.fleet.tried.on((truck, result): void => {
    if (result.trial !== trial || !awaited.delete(truck)) return;
    results.set(truck, result);
    if (awaited.size === 0) close();
  });
  deadline.awaitTrucks(DEADLINE_MS, () => awaited, close);
  for (const truck of [...awaited])
    context.bus.send("trial", { trial, change: changes.get(truck) as RouteChange }, truck);
}

/** The first truck must find its change possible. The others only tell what theirs would save. */
function price(
  context: DispatcherContext,
  changes: Map<string, RouteChange>,
  make: (effect: Effect) => void,
  done: Priced,
): void {
  const [truck] = changes.keys();
  requireAnswering(context, truck);
  tryChanges(context, changes, (results): void => {
    const own = results.get(truck);
    if (!own?.possible) {
      const why = own ? because("plan.impossible", { truck, why: own.why }) : because("plan.out-of-reach", { truck });
      done(new ConflictError(why));
      return;
    }
    const effects = new Map(
      [...results].flatMap(([id, result]) => (result.possible ? [[id, result.effect] as const] : [])),
    );
    const unpriced = [...changes.keys()].filter((id): boolean => !effects.has(id));
    done({ effects, unpriced, breaks: own.effect.breaks, make: (): void => make(own.effect) });
  });
}

/** What is at the order's pickup; or else, cargo that waits to be taken over from another truck. */
function lotToMove(ledger: Ledger, id: string): OrderRecord {
  const record = requireOrder(ledger, id);
  const lot = [record, ...ledger.orders.handOvers(id)].find((one): boolean => uncollectedPieces(ledger, one) > 0);
  if (!lot) requireUncollected(ledger, record);
  return lot as OrderRecord;
}

/** Moves all that is not yet collected of an order, or waits for a truck, to this one. */
export function priceMove(context: DispatcherContext, order: string, truck: string, done: Priced): void {
  const { ledger } = context;
  const record = lotToMove(ledger, order);
  const { id } = record.order;
  const now = (): OrderRecord => ledger.orders.get(id) as OrderRecord;
  const elsewhere = (): PartRecord[] =>
    inState(ledger.parts.ofOrder(id), "awarded").filter((part) => part.truck !== truck);
  const piecesToMove = (): number => now().waiting + piecesIn(elsewhere());
  const pieces = piecesToMove();
  if (pieces === 0) throw new ConflictError(because("plan.there-already", { truck, id: order }));
  const changes = new Map<string, RouteChange>([[truck, { kind: "take", order: record.order, pieces }]]);
  for (const { truck: holder } of elsewhere()) {
    changes.set(holder, {
      kind: "give",
      parts: elsewhere().flatMap((part) => (part.truck === holder ? [part.id] : [])),
    });
  }
  const make = ({ cost, trips = [pieces] }: Effect): void => {
    const isAsPriced = isDeepStrictEqual(now().order, record.order) && piecesToMove() === pieces;
    const isSound = trips.reduce((sum, trip) => sum + trip, 0) === pieces;
    if (!isAsPriced || !isSound) throw new ConflictError(because("plan.overtaken", { id: order }));
    ledger.transact((): void => {
      const terms = record.order.truck === undefined ? record.order : { ...record.order, truck };
      if (terms.truck !== record.order.truck) ledger.orders.amend(terms);
      for (const part of elsewhere()) releasePart(ledger, part, because("withdrawn.moved", { truck }));
      awardOrder(ledger, terms, [{ truck, price: cost, trips }], [], "assign");
      ledger.relist(id);
    });
  };
  price(context, changes, make, done);
}

function priceOnRoute(
  context: DispatcherContext,
  truck: string,
  change: RouteChange,
  letter: Instruction,
  done: Priced,
): void {
  const { ledger } = context;
  price(
    context,
    new Map([[truck, change]]),
    (): void => ledger.transact((): void => ledger.instruct(truck, letter)),
    done,
  );
}

export function priceReorder(context: DispatcherContext, truck: string, stops: StopKey[], done: Priced): void {
  priceOnRoute(context, truck, { kind: "reorder", stops }, { kind: "reorder", stops }, done);
}

export function priceSettingOff(context: DispatcherContext, truck: string, done: Priced): void {
  const until = context.clock.now() + SET_OFF_WITHIN_SECONDS;
  priceOnRoute(context, truck, { kind: "set-off" }, { kind: "set-off", until }, done);
}

/** With no `stop`, it is for the whole route. */
export function lockRoute(context: DispatcherContext, truck: string, locked: boolean, stop?: StopKey): void {
  const { ledger, fleet } = context;
  requireAnswering(context, truck);
  const stops = fleet.get(truck)?.route?.stops ?? [];
  if (stop && !stops.some((other): boolean => isSameStop(other, stop)))
    throw new ConflictError(because("plan.no-such-stop", { truck }));
  if (locked && stops.length === 0) throw new ConflictError(because("plan.empty-route", { truck }));
  ledger.transact((): void => ledger.instruct(truck, { kind: "lock", locked, stop }));
}
