import { lacking } from "@haulbid/shared/protocol/abilities";
import { type Lot, MAX_LOTS_PER_CALL } from "@haulbid/shared/protocol/auction";
import type { Message } from "@haulbid/shared/protocol/messages";
import { because } from "@haulbid/shared/reasons/reason";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../context.ts";
import type { BenchCause } from "../fleet/reliability.ts";
import { holderOf } from "../ledger/hand-over-entries.ts";
import { tooOldFor } from "../ledger/unit-entries.ts";
import { Deadline } from "./deadline.ts";
import { type Reply, refusalFor } from "./refusal.ts";

export interface Question {
  trucks: string[];
  lots: Lot[];
  /** Goes out once, to the whole fleet, rather than to each inbox. */
  broadcast?: boolean;
  /** Asks each truck in its inbox for times and the parts of cost too. */
  forecast?: boolean;
  /** `index` is the lot's. A truck that stays silent is noted as refusing. */
  note(truck: string, index: number, bid: Reply): void;
}

interface OpenCall {
  question: Question;
  first: number;
  lots: Lot[];
  silent: Set<string>;
}

const BENCHED: Record<BenchCause, Reply> = {
  declining: refusalFor(because("market.benched")),
  standing: refusalFor(because("market.standing")),
  released: refusalFor(because("market.released")),
};
const OWN_CARGO = refusalFor(because("market.own-cargo"));
const LEFT_OUT = refusalFor(because("market.left-out"));
const TOO_SLOW = refusalFor(because("market.no-bid-in-time"));
export const OFFLINE = refusalFor(because("market.offline"));
const DEADLINE_MS = 1500;
const DEADLINE_MS_PER_LOT = 50;

/** Idle trucks each name the moment of their answer, by their own clocks, and none is freer for that. */
const AS_GOOD_AS_FREE_SECONDS = 60;

/** A truck's answer for each of the lots, as far as the dispatcher counts it. */
export function repliesTo(
  { fleet, clock, ledger }: Pick<DispatcherContext, "fleet" | "clock" | "ledger">,
  truck: string,
  lots: Lot[],
  { bids, freeAt = 0 }: Message<"bid">,
): Reply[] {
  const benchedFor = fleet.reliability.causeOf(truck);
  const software = fleet.get(truck)?.software;
  const outdated = software && lacking(software.abilities).length > 0 ? software : undefined;
  const isBusy = freeAt > clock.now() + AS_GOOD_AS_FREE_SECONDS;
  return lots.map(({ order }, index): Reply => {
    // It has bid on the terms that it knows, and ignored the others.
    const tooOld = outdated && tooOldFor(outdated, order);
    if (tooOld) return refusalFor(tooOld);
    if (benchedFor) return BENCHED[benchedFor];
    const bid = bids[index]?.order === order.id ? bids[index] : bids.find((other) => other.order === order.id);
    if (bid?.steps.length && holderOf(ledger, order) === truck) return OWN_CARGO;
    return bid?.steps.length && isBusy ? { steps: bid.steps, freeAt, forecast: bid.forecast } : (bid ?? LEFT_OUT);
  });
}

/** Asks trucks for bids, and says when all have answered or the deadline has passed. One round at a time. */
export class Caller implements Behaviour {
  private readonly calls = new Map<string, OpenCall>();
  private readonly deadline: Deadline;
  /** How many answers each prompt truck still owes. */
  private readonly owed = new Map<string, number>();
  private onClose?: () => void;

  /** With `marksSlow`, a truck that misses the deadline is not waited for until it answers again. */
  constructor(
    private readonly context: Pick<DispatcherContext, "bus" | "clock" | "fleet" | "ledger">,
    private readonly marksSlow = true,
  ) {
    this.deadline = new Deadline(context);
  }

  start(): Cancel[] {
    return [
      this.context.bus.on("bid", (bids, truck): void => this.collect(truck, bids)),
      this.context.fleet.left.on((truck): void => this.excuse(truck)),
      (): void => this.deadline.clear(),
    ];
  }

  /** `onClose` never runs inside this call. */
  call(questions: Question[], onClose: () => void): void {
    this.onClose = onClose;
    let lots = 0;
    for (const question of questions) {
      for (let first = 0; first < question.lots.length; first += MAX_LOTS_PER_CALL) this.send(question, first);
      lots = Math.max(lots, question.lots.length);
    }
    const anyoneAsked = [...this.calls.values()].some(({ silent }): boolean => silent.size > 0);
    const waitMs = DEADLINE_MS + DEADLINE_MS_PER_LOT * Math.min(lots, MAX_LOTS_PER_CALL);
    if (anyoneAsked)
      this.deadline.awaitTrucks(
        waitMs,
        () => this.owed.keys(),
        (): void => this.close(),
      );
    else this.deadline.setAt(0, Turn.auction, (): void => this.close());
  }

  private send(question: Question, first: number): void {
    const { bus, fleet, ledger } = this.context;
    const call = ledger.newId();
    const lots = question.lots.slice(first, first + MAX_LOTS_PER_CALL);
    this.calls.set(call, { question, first, lots, silent: new Set(question.trucks) });
    if (question.broadcast) bus.send("call", { call, lots });
    for (const truck of question.trucks) {
      if (!question.broadcast) bus.send("ask", { call, lots, ...(question.forecast && { forecast: true }) }, truck);
      if (fleet.get(truck)?.prompt && !fleet.reliability.isBenched(truck))
        this.owed.set(truck, (this.owed.get(truck) ?? 0) + 1);
    }
  }

  private collect(truck: string, message: Message<"bid">): void {
    this.context.fleet.markPrompt(truck);
    const call = this.calls.get(message.call);
    if (!call?.silent.delete(truck)) return;
    repliesTo(this.context, truck, call.lots, message).forEach((reply, index) => {
      call.question.note(truck, call.first + index, reply);
    });
    const owed = this.owed.get(truck) ?? 1;
    if (owed > 1) this.owed.set(truck, owed - 1);
    else this.excuse(truck);
  }

  private excuse(truck: string): void {
    this.owed.delete(truck);
    if (this.onClose && this.owed.size === 0) this.close();
  }

  private close(): void {
    const { fleet } = this.context;
    for (const { question, first, lots, silent } of this.calls.values()) {
      for (const truck of silent) {
        if (this.marksSlow) fleet.markSlow(truck);
        const reply = fleet.get(truck)?.online ? TOO_SLOW : OFFLINE;
        for (let index = 0; index < lots.length; index++) question.note(truck, first + index, reply);
      }
    }
    const { onClose } = this;
    this.onClose = undefined;
    this.calls.clear();
    this.owed.clear();
    this.deadline.clear();
    onClose?.();
  }
}
