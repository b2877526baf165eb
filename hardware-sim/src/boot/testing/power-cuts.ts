import { setTimeout as sleep } from "node:timers/promises";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Database } from "@haulbid/shared/runtime/database";
import { SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import { expect } from "vitest";
import { TRUCK } from "../../bench/unit/depot.ts";
import { type BootedTruck, patiently, STATE_FOLDER, say } from "./booted-truck.ts";

/** So that awards and finished jobs are both being written at any moment. */
const ORDERS_IN_HAND = 4;
const LEAST_TAPS_A_ROUND = 3;
/** About ten transactions. */
const MOST_WRITES_TO_CUT = 30;
const PAUSE_MS = 100;

const column = (database: Database, query: string): unknown[] => database.prepare(query).pluck().all();

/** How far the mail with a peer has come, by this store. */
function mailOf(database: Database, peer: string) {
  const mail = new SqliteMailStore(database);
  const [sent, waiting] = [mail.lastSeq(peer), mail.unacknowledged(peer, Number.MAX_SAFE_INTEGER).length];
  return { stream: mail.stream, sent, waiting, acknowledged: sent - waiting, received: mail.received(peer) };
}

/** An office that keeps ordering moves within the yard, and a driver who keeps tapping Done. */
export class BusyYard {
  private readonly orders: string[] = [];
  /** The jobs whose tap the agent has answered, as "action order". */
  private readonly done: string[] = [];

  constructor(private readonly truck: BootedTruck) {}

  /** Cuts the power in the middle of a write, and looks at the card before the dispatcher can mend anything. */
  async cutPower(): Promise<number> {
    const { truck } = this;
    const { machine } = truck;
    const [stopping, enough] = [new AbortController(), this.done.length + LEAST_TAPS_A_ROUND];
    const working = Promise.all([this.keepOrdering(stopping.signal), this.keepTapping(stopping.signal)]);
    let lostPages = 0;
    try {
      await patiently(() => expect(this.done.length).toBeGreaterThanOrEqual(enough));
      await machine.card.stallAfter(1 + truck.random.below(MOST_WRITES_TO_CUT));
      lostPages = await machine.cutPower();
    } finally {
      stopping.abort();
      await working;
    }
    machine.uplink.cut();
    await truck.switchOn();
    await this.expectNothingLost();
    machine.uplink.mend();
    return lostPages;
  }

  /** Lets the driver finish, and holds the ledger against the card. */
  async closeBooks(): Promise<void> {
    const { truck } = this;
    const stopping = new AbortController();
    const tapping = this.keepTapping(stopping.signal);
    await patiently(() => expect(this.unfinished()).toBe(0)).finally(() => stopping.abort());
    await tapping;
    await patiently(async () => {
      const office = truck.inLedger((ledger) => mailOf(ledger, TRUCK));
      const [unit, stops] = await truck.onCard((card) => [
        mailOf(card, DISPATCHER),
        column(card, "SELECT part FROM stops"),
      ]);
      expect(stops).toEqual([]);
      expect(unit).toMatchObject({ waiting: 0, sent: office.received?.seq, received: { seq: office.sent } });
      expect(office.waiting).toBe(0);
    });
    const booked = "SELECT action || ' ' || order_id FROM handlings WHERE order_id LIKE 'move-%'";
    const jobs = this.orders.flatMap((order) => [`pickup ${order}`, `delivery ${order}`]);
    expect(truck.inLedger((ledger) => column(ledger, booked)).sort()).toEqual(jobs.sort());
    expect(new Set(this.done).size).toBe(this.done.length);
    expect(truck.inLedger((ledger) => column(ledger, "SELECT kind || ': ' || text FROM alerts"))).toEqual([]);
    say(`The books agree: ${this.orders.length} orders, each collected and delivered once.`);
  }

  private async expectNothingLost(): Promise<void> {
    const { truck } = this;
    expect(await truck.machine.run(`sudo ls ${STATE_FOLDER}`)).not.toContain("damaged");
    const office = truck.inLedger((ledger) => mailOf(ledger, TRUCK));
    const { unit, toDo } = await truck.onCard((card) => ({
      unit: mailOf(card, DISPATCHER),
      toDo: column(card, "SELECT action || ' ' || order_id FROM stops"),
    }));
    expect(unit.stream, "the same database").toBe(office.received?.stream);
    expect(unit.received?.seq, "awards that it acknowledged").toBeGreaterThanOrEqual(office.acknowledged);
    expect(unit.sent, "reports that the office has").toBeGreaterThanOrEqual(office.received?.seq ?? 0);
    expect(
      this.done.filter((job) => toDo.includes(job)),
      "taps that it answered, and has forgotten",
    ).toEqual([]);
  }

  private unfinished(): number {
    return this.truck.inLedger((ledger) => column(ledger, "SELECT id FROM orders WHERE state != 'delivered'")).length;
  }

  private async keepOrdering(signal: AbortSignal): Promise<void> {
    const { truck, orders } = this;
    for (; !signal.aborted; await sleep(PAUSE_MS)) {
      if (this.unfinished() >= ORDERS_IN_HAND) continue;
      orders.push(`move-${orders.length + 1}`);
      await truck.addOrder(orders[orders.length - 1], truck.position, truck.position, 1);
    }
  }

  /** A driver whose tap gets no answer, or is out of date, looks at the page again. */
  private async keepTapping(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      if (!(await this.tapOnce().catch(() => false))) await sleep(5 * PAUSE_MS);
    }
  }

  private async tapOnce(): Promise<boolean> {
    const { phone } = this.truck;
    const { task, jobs } = await phone.view();
    if (task.kind === "drive") await phone.tap({ kind: "arrived", place: task.to.id });
    if (task.kind !== "work") return false;
    const [{ key, pieces, action, order }] = jobs;
    await phone.tap({ kind: "done", job: key, pieces });
    this.done.push(`${action} ${order}`);
    return true;
  }
}
