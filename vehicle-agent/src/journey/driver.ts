import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { jobLabel } from "@haulbid/shared/model/follow-on";
import { isSameStop, type StopKey } from "@haulbid/shared/model/order";
import type { Condition } from "@haulbid/shared/model/truck";
import { count, name } from "@haulbid/shared/model/units";
import { reason } from "@haulbid/shared/protocol/auction";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import type { Uses } from "../context.ts";
import { withStopAtItsBest } from "../planning/forcing.ts";
import { placeOf } from "../planning/route.ts";
import { type DoneJob, inFull } from "../route/completion.ts";
import { isOpenToChange, type Surroundings } from "../route/second-thoughts.ts";
import type { RouteStop } from "../route-stop.ts";
import type { Outcome, PastJob } from "../store/agent-store.ts";
import type { Journey } from "./journey.ts";

const FRESH_TAP_SECONDS = 60;

// A letter that the dispatcher could not read would hold up all behind it, so what the driver types is checked here.
const noteSchema = z.object({ note: reason.optional() });
const receiverSchema = z.object({ receiver: name.optional() });
const wordSchema = z.object({
  ...noteSchema.shape,
  ...receiverSchema.shape,
  pieces: count.optional(),
  refused: z.boolean().default(false),
});

/** With fewer `pieces` than planned a job is short, or `refused` by the other side. With none given, it is done in full. */
export type Word = z.input<typeof wordSchema>;

/** What the driver answered is no longer the question. */
export class OutdatedError extends UserError {}

function outcomeOf(stop: RouteStop, word: Word): Outcome {
  const { pieces = stop.pieces, refused, note, receiver } = validate(wordSchema, word);
  if (pieces > stop.pieces) throw new UserError(because("cab.too-many-pieces", { pieces: stop.pieces }));
  if (pieces === stop.pieces) return inFull(stop, receiver);
  const { action } = jobLabel(stop);
  if (refused && (action === "leave" || action === "return")) throw new UserError(because("cab.cannot-send-on"));
  return { pieces, refused, note, receiver };
}

/** What the driver tells the truck. All of it counts at once, with or without an uplink. */
export class Driver {
  private readonly around: Surroundings;

  constructor(
    private readonly context: Uses<"clock" | "travel" | "logbook">,
    private readonly journey: Pick<Journey, "arrive" | "finish" | "forDriver" | "isStillAt" | "jobsHere" | "kgOf">,
  ) {
    this.around = {
      kgOf: (stop): number => journey.kgOf(stop),
      atItsBest: (stops, stop): RouteStop[] => {
        const route = journey.forDriver();
        return route ? withStopAtItsBest({ ...route, stops }, stop, context.travel()) : stops;
      },
    };
  }

  /** Ends any job at the dock where the truck stands. A part has only one that can be done. */
  finish({ part, ...word }: Word & { part: string }): void {
    const stop = this.jobHere(part);
    this.journey.finish([{ stop, outcome: outcomeOf(stop, word) }]);
  }

  finishAll(parts: string[], receiver?: string): void {
    validate(receiverSchema, { receiver });
    const stops = [...new Set(parts)].map((part): RouteStop => this.jobHere(part));
    // The truck never carries, on paper, what it had not yet made room for.
    const inTurn = stops.toSorted((a, b): number => Number(a.action === "pickup") - Number(b.action === "pickup"));
    this.journey.finish(inTurn.map((stop) => ({ stop, outcome: inFull(stop, receiver) })));
  }

  /** For a tap from a dead zone on a job that the agent did not know the truck to be at. */
  finishUnseen(stop: RouteStop, word: Word): void {
    const { logbook } = this.context;
    logbook.restate({ stop, time: logbook.now, unconfirmed: true }, outcomeOf(stop, word), this.around);
  }

  /** The job was not done after all. */
  undo(key: StopKey): void {
    const job = this.pastJob(key);
    if (!job.outcome) throw new OutdatedError(because("cab.cannot-change"));
    this.requireUndoing();
    this.context.logbook.undo(job as DoneJob, this.journey.isStillAt(placeOf(job.stop)), this.around);
  }

  /** A past job ended otherwise than is on record, or was done though it had been called off. */
  restate(key: StopKey, word: Word): void {
    const { logbook } = this.context;
    const job = this.pastJob(key);
    const [was, is] = [job.outcome, outcomeOf(job.stop, word)];
    if (was?.pieces === is.pieces && was.refused === is.refused && was.note === is.note) {
      const isNamed = jobLabel(job.stop).action === "delivery" && is.pieces > 0 && is.receiver !== was.receiver;
      if (isNamed && is.receiver) logbook.sign([key.part], is.receiver);
      return;
    }
    if (was) this.requireUndoing();
    logbook.restate(job, is, this.around);
  }

  /** Gives the receiver's name for deliveries that are already recorded. */
  sign(parts: string[], receiver: string): void {
    const { logbook } = this.context;
    validate(receiverSchema, { receiver });
    const unsigned = parts.filter((part): boolean => logbook.state.unsigned.some((one) => one.part === part));
    if (unsigned.length === 0) throw new UserError(because("cab.already-signed"));
    logbook.sign(unsigned, receiver);
  }

  /** For when GPS cannot tell that the truck is where it was sent. */
  arrive(): void {
    if (this.context.logbook.state.task.kind !== "drive") throw new UserError(because("cab.not-driving"));
    const { logbook, clock } = this.context;
    // The next fix says nothing of where the truck was at the time of a late tap.
    this.journey.arrive(logbook.now, undefined, clock.now() - logbook.now < FRESH_TAP_SECONDS);
  }

  setCondition(condition: Condition, note?: string): void {
    const { logbook } = this.context;
    validate(noteSchema, { note });
    logbook.setCondition(condition, note);
  }

  reportIncident(note: string): void {
    const { logbook } = this.context;
    validate(noteSchema, { note });
    logbook.reportIncident(note);
  }

  private jobHere(part: string): RouteStop {
    const stop = this.journey.jobsHere().find((one): boolean => one.part === part);
    if (!stop) throw new OutdatedError(because("cab.look-at-route"));
    return stop;
  }

  private pastJob(key: StopKey): PastJob {
    const { state } = this.context.logbook;
    const job = state.past.find(({ stop }): boolean => isSameStop(stop, key));
    if (!job || !isOpenToChange(state, job)) throw new OutdatedError(because("cab.cannot-change"));
    return job;
  }

  private requireUndoing(): void {
    if (!this.context.logbook.state.dispatcherAbilities.includes("undo"))
      throw new UserError(because("cab.dispatcher-too-old"));
  }
}
