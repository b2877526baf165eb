import { claimOf } from "@haulbid/shared/model/claim";
import type { Order } from "@haulbid/shared/model/order";
import { Alarm, Turn } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../context.ts";
import { callTimeOf } from "./call-time.ts";

export function priorityOf(order: Order): number {
  return claimOf(order, 0).priority;
}

/** The orders that have yet to be called: by priority and then as they came, and later ones not before their time. */
export class CallQueue {
  private readonly byPriority = new Map<number, Set<string>>();
  private readonly later = new Map<string, number>();
  private readonly alarm: Alarm;
  private nextCallAt = Infinity;

  constructor(
    private readonly context: DispatcherContext,
    private readonly onDue: () => void,
  ) {
    this.alarm = new Alarm(context.clock);
  }

  /** The order to call next. It stays until it is removed. */
  get first(): string | undefined {
    const [id] = this.byPriority.get(Math.max(...this.byPriority.keys())) ?? [];
    return id;
  }

  /** How many are due. */
  get size(): number {
    return [...this.byPriority.values()].reduce((sum, { size }): number => sum + size, 0);
  }

  isForLater(order: Order): boolean {
    return callTimeOf(order, this.context.planAheadSeconds) > this.context.clock.now();
  }

  add(order: Order): void {
    if (this.isForLater(order)) {
      const callAt = callTimeOf(order, this.context.planAheadSeconds);
      this.later.set(order.id, callAt);
      if (callAt < this.nextCallAt) this.ringAt(callAt);
      return;
    }
    const priority = priorityOf(order);
    this.byPriority.set(priority, (this.byPriority.get(priority) ?? new Set<string>()).add(order.id));
  }

  remove(id: string): void {
    if (this.later.delete(id) && this.later.size === 0) this.ringAt(Infinity);
    for (const [priority, ids] of this.byPriority) {
      if (ids.delete(id) && ids.size === 0) this.byPriority.delete(priority);
    }
  }

  stop(): void {
    this.alarm.clear();
  }

  private ringAt(time: number): void {
    this.nextCallAt = time;
    if (time === Infinity) this.alarm.clear();
    else this.alarm.setAt(time, Turn.sense, (): void => this.release());
  }

  private release(): void {
    const { ledger, clock } = this.context;
    for (const [id, callAt] of [...this.later]) {
      if (callAt > clock.now()) continue;
      this.later.delete(id);
      this.add(ledger.terms(id));
    }
    this.ringAt([...this.later.values()].reduce((first, time) => Math.min(first, time), Infinity));
    this.onDue();
  }
}
