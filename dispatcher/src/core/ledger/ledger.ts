import { customerOrder, returnTerms } from "@haulbid/shared/model/follow-on";
import type { Order } from "@haulbid/shared/model/order";
import { type Ability, canRead } from "@haulbid/shared/protocol/abilities";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import type { Clock } from "@haulbid/shared/runtime/clock";
import { type Database, statementCache } from "@haulbid/shared/runtime/database";
import type { Mailbox } from "@haulbid/shared/runtime/mailbox";
import { Signal } from "@haulbid/shared/runtime/signal";
import { AlertTable } from "./alert-table.ts";
import { History } from "./history.ts";
import { Journal } from "./journal.ts";
import { OrderTable } from "./order-table.ts";
import { inState, PartTable, piecesIn } from "./part-table.ts";
import type { OrderEvent, OrderState, PartRecord } from "./records.ts";
import { RoadTable } from "./road-table.ts";
import { TruckTable } from "./truck-table.ts";

export type Counter = "starts" | "trades" | "savedCost" | "savedKm";

function stateOf(isWaiting: boolean, isCalledOff: boolean, parts: PartRecord[]): OrderState {
  if (isWaiting) return "open";
  if (inState(parts, "awarded", "aboard", "subcontracted").length === 0) return isCalledOff ? "cancelled" : "delivered";
  return parts.some(({ state }): boolean => state !== "awarded") ? "underway" : "awarded";
}

/**
 * The record of who holds every piece. The entries beside this file change it, each in one transaction
 * together with the instructions that tell the trucks.
 */
export class Ledger {
  readonly orders: OrderTable;
  readonly parts: PartTable;
  readonly trucks: TruckTable;
  readonly roads: RoadTable;
  readonly alerts: AlertTable;
  readonly journal: Journal;
  readonly history: History;
  /** Events have been added to some order's history. */
  readonly recorded = new Signal<[order: string]>();
  /** An order is new, cancelled, or has pieces waiting again. */
  readonly demandChanged = new Signal<[order: string]>();
  /** A truck has won or lost work. */
  readonly workChanged = new Signal<[truck: string]>();
  readonly awarded = new Signal<[order: string]>();
  /** A truck has given back an order that it had given back before. */
  readonly gaveBackAgain = new Signal<[truck: string]>();
  readonly roadsChanged = new Signal<[road: string]>();
  /** For the features that keep tables of their own in the ledger's file. */
  readonly sql: ReturnType<typeof statementCache>;
  /** The operator for whom its entries are made, if any. */
  readonly by?: string;
  private readonly idPrefix: string;
  private readonly ids = { last: 0 };

  constructor(
    database: Database,
    readonly mailbox: Mailbox<Instruction>,
    readonly clock: Clock,
  ) {
    // SQLite's own lower() knows only ASCII.
    database.function("folded", { deterministic: true }, (text): string => String(text).toLowerCase());
    this.sql = statementCache(database);
    this.orders = new OrderTable(this.sql, (): boolean => database.inTransaction);
    this.parts = new PartTable(this.sql);
    this.trucks = new TruckTable(this.sql);
    this.roads = new RoadTable(this.sql);
    this.alerts = new AlertTable(this.sql);
    this.journal = new Journal(this);
    this.history = new History(this.sql);
    this.count("starts", 1);
    this.idPrefix = `${this.counter("starts")}.`;
  }

  /** The same ledger, naming this operator in the events that are recorded through it. */
  for(operator: string | undefined): Ledger {
    return Object.create(this, { by: { value: operator } });
  }

  /** For calls, offers, parts and trades. It is never given twice, even across restarts. */
  newId(): string {
    return `${this.idPrefix}${++this.ids.last}`;
  }

  counter(name: Counter): number {
    return this.sql<number>("SELECT value FROM counters WHERE name = ?").pluck().get(name) ?? 0;
  }

  count(name: Counter, amount: number): void {
    this.sql("INSERT INTO counters VALUES (?, ?) ON CONFLICT DO UPDATE SET value = value + excluded.value").run(
      name,
      amount,
    );
  }

  transact(work: () => void): void {
    this.mailbox.transact(work);
  }

  /** Emits once the open transaction is stored. */
  tell(signal: Signal<[string]>, id: string): void {
    this.mailbox.afterCommit((): void => signal.emit(id));
  }

  instruct(truck: string, instruction: Instruction): void {
    this.mailbox.post(truck, instruction);
    if (instruction.kind === "award" || instruction.kind === "assign") this.sendDetails(truck, [instruction.order]);
    else if ("orders" in instruction) this.sendDetails(truck, instruction.orders);
    this.tell(this.workChanged, truck);
  }

  /** To the truck that carries these orders, and so to no other. */
  sendDetails(truck: string, orders: Order[]): void {
    for (const order of new Set(orders.map(customerOrder))) {
      const details = this.orders.details(order);
      const letter: Instruction | undefined = details && { kind: "details", order, details };
      if (letter && this.isReadableBy(truck, letter)) this.mailbox.post(truck, letter);
    }
  }

  isReadableBy(truck: string, instruction: Instruction): boolean {
    return canRead([], instruction) || canRead(this.trucks.softwareOf(truck)?.abilities ?? [], instruction);
  }

  /** A correction tells the part as it is when the letter goes out, since the truck's own reports may have overtaken it. */
  asOfNow(truck: string, instruction: Instruction): Instruction {
    if (instruction.kind !== "correct") return instruction;
    const part = this.parts.get(instruction.part, truck);
    const isHeld = part?.state === "awarded" || part?.state === "aboard";
    const held = isHeld
      ? { order: this.termsOf(part), pieces: part.pieces, aboard: part.state === "aboard" }
      : undefined;
    return { ...instruction, report: this.mailbox.lastReceived(truck), held, done: part?.state === "delivered" };
  }

  can(truck: string, ability: Ability): boolean {
    return this.trucks.softwareOf(truck)?.abilities.includes(ability) ?? false;
  }

  lettersUnderWay(): number {
    return this.sql<number>("SELECT count(*) FROM outbox").pluck().get() as number;
  }

  /** The terms of an order or hand-over that is known to be there. */
  terms(id: string): Order {
    return this.orders.terms(id) as Order;
  }

  /** The terms under which a truck carries a part now. */
  termsOf(part: PartRecord): Order {
    const terms = this.terms(part.order);
    return part.returnTo ? returnTerms(terms, part, JSON.parse(part.returnTo)) : terms;
  }

  /** The customer's order behind an order or a hand-over. */
  rootOf(id: string): string {
    return customerOrder(this.terms(id));
  }

  /** The parts of a customer's order, those of its hand-overs too. */
  partsUnder(root: string): PartRecord[] {
    const ids = [root, ...this.orders.handOvers(root).map(({ order }): string => order.id)];
    return ids.flatMap((id): PartRecord[] => this.parts.ofOrder(id));
  }

  /** What happens to a hand-over goes into the history of the customer's order. */
  record(id: string, event: OrderEvent): void {
    const root = this.rootOf(id);
    this.orders.addEvent(root, this.by === undefined ? event : { ...event, by: this.by });
    this.tell(this.recorded, root);
  }

  /** Takes an uncollected part away from its truck. */
  withdraw(part: PartRecord): void {
    this.parts.remove(part);
    this.instruct(part.truck, { kind: "withdraw", parts: [part.id] });
  }

  /** Takes all uncollected parts of an order or hand-over away from their trucks. */
  withdrawAll(id: string): void {
    for (const part of inState(this.parts.ofOrder(id), "awarded")) this.withdraw(part);
  }

  /** Brings the state of an order, and of its hand-overs, in line with their parts. */
  settle(id: string): void {
    const root = this.rootOf(id);
    const parts = this.parts.ofOrder(root);
    const { cancelled, again } = this.orders.standing(root);
    const { pieces } = this.terms(root);
    const waiting = cancelled ? 0 : Math.max(0, pieces + again - piecesIn(parts));
    let isWaiting = waiting > 0;
    for (const handOver of this.orders.handOvers(root)) {
      const own = this.parts.ofOrder(handOver.order.id);
      const unclaimed = handOver.cancelled ? 0 : Math.max(0, handOver.order.pieces - piecesIn(own));
      this.orders.setState(handOver.order.id, "hand-over", unclaimed);
      isWaiting ||= unclaimed > 0;
      parts.push(...own);
    }
    const isCalledOff = cancelled === 1 && piecesIn(inState(parts, "delivered")) < pieces;
    this.orders.setState(root, stateOf(isWaiting, isCalledOff, parts), waiting);
  }

  /** Settles an order or hand-over, and has the auction look at it anew. */
  relist(id: string): void {
    this.settle(id);
    this.tell(this.demandChanged, id);
  }
}
