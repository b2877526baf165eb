import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { jobLabel } from "@haulbid/shared/model/follow-on";
import type { Condition } from "@haulbid/shared/model/truck";
import { count, name } from "@haulbid/shared/model/units";
import { reason } from "@haulbid/shared/protocol/auction";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import type { Uses } from "../context.ts";
import type { Journey } from "./journey.ts";

// A letter that the dispatcher could not read would hold up all behind it, so what the driver types is checked here.
const noteSchema = z.object({ note: reason.optional() });
const signatureSchema = z.object({ part: name, receiver: name });
const finishSchema = noteSchema.extend({
  part: name,
  pieces: count.optional(),
  refused: z.boolean().default(false),
  receiver: name.optional(),
});

/** What the driver tells the truck. All of it counts at once, with or without an uplink. */
export class Driver {
  constructor(
    private readonly context: Uses<"clock" | "logbook">,
    private readonly journey: Pick<Journey, "arrive">,
  ) {}

  /** Ends the present job. With fewer `pieces` than planned it is short, or `refused` by the other side. */
  finish(job: z.input<typeof finishSchema>): void {
    const { logbook } = this.context;
    const { task, stops } = logbook.state;
    const { part, receiver, refused, note, ...told } = validate(finishSchema, job);
    const [stop] = stops;
    if (task.kind !== "work" || stop.part !== part) throw new UserError(because("cab.look-at-route"));
    const pieces = told.pieces ?? stop.pieces;
    if (pieces > stop.pieces) throw new UserError(because("cab.too-many-pieces", { pieces: stop.pieces }));
    const { action } = jobLabel(stop);
    if (refused && pieces < stop.pieces && (action === "leave" || action === "return")) {
      throw new UserError(because("cab.cannot-send-on"));
    }
    logbook.finish({ pieces, refused, note, receiver });
  }

  /** Gives the receiver's name for a delivery that is already recorded. */
  sign(signature: z.input<typeof signatureSchema>): void {
    const { logbook } = this.context;
    const { part, receiver } = validate(signatureSchema, signature);
    if (!logbook.state.unsigned.some((delivery): boolean => delivery.part === part))
      throw new UserError(because("cab.already-signed"));
    logbook.sign(part, receiver);
  }

  /** For when GPS cannot tell that the truck is where it was sent. */
  arrive(): void {
    if (this.context.logbook.state.task.kind !== "drive") throw new UserError(because("cab.not-driving"));
    this.journey.arrive(this.context.clock.now(), undefined, true);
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
}
