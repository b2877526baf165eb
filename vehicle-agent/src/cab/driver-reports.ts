import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { wantedRoadSchema } from "@haulbid/shared/model/closure";
import { count, name, positiveAmount } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import * as z from "zod";
import type { Uses } from "../context.ts";
import type { Driver } from "../journey/driver.ts";
import type { Roads } from "../journey/roads.ts";
import { keyOf } from "./route-changes.ts";
import { MAX_NAME_LENGTH, MAX_NOTE_LENGTH } from "./view.ts";

const YEAR_SECONDS = 366 * 86_400;

export interface ListeningAgent {
  context: Uses<"logbook" | "clock">;
  driver: Driver;
  roads: Pick<Roads, "report">;
}

/** What the driver answered is no longer the question. */
export class OutdatedError extends UserError {}

/** One line, as typed or pasted on a phone. */
function line(most: number): z.ZodType<string, string> {
  const tidy = (text: string): string => text.replace(/[\s\p{Cc}\p{Cs}]+/gu, " ").trim();
  return z.string().overwrite(tidy).normalize().max(most, `must be at most ${most} characters`);
}

const note = line(MAX_NOTE_LENGTH);
const receiver = line(MAX_NAME_LENGTH);
const isGiven = (text: string): boolean => text !== "";

const driverReportSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("arrived"), place: name }),
  z.strictObject({
    kind: z.literal("done"),
    job: z.string(),
    pieces: count,
    refused: z.boolean().optional(),
    receiver: receiver.optional(),
    note: note.optional(),
  }),
  z.strictObject({
    kind: z.literal("signed"),
    part: name,
    receiver: receiver.refine(isGiven, refusing(because("field.empty"))),
  }),
  z.strictObject({ kind: z.literal("breakdown"), note: note.optional() }),
  z.strictObject({ kind: z.literal("repaired") }),
  z.strictObject({ kind: z.literal("duty"), on: z.boolean() }),
  z.strictObject({
    kind: z.literal("incident"),
    note: note.refine(isGiven, refusing(because("cab.say-what-happened"))),
  }),
  z.strictObject({
    kind: z.literal("closure"),
    road: wantedRoadSchema.optional(),
    /** A duration, since only the agent knows the fleet's clock. */
    forSeconds: positiveAmount.max(YEAR_SECONDS, "must be at most a year; leave it out to close for good").optional(),
  }),
]);
export type DriverReport = z.infer<typeof driverReportSchema>;

function finish({ context, driver }: ListeningAgent, report: Extract<DriverReport, { kind: "done" }>): void {
  const { job, pieces, refused } = report;
  const [receiver, note] = [report.receiver || undefined, report.note || undefined];
  const { task, stops, unsigned } = context.logbook.state;
  if (task.kind === "work" && keyOf(stops[0]) === job) {
    driver.finish({ part: stops[0].part, pieces, refused, receiver, note });
    return;
  }
  // The scale may have noticed the unloading while the driver was typing the name.
  const weighed = unsigned.find((one): boolean => job === keyOf({ action: "delivery", part: one.part }));
  if (weighed?.pieces !== pieces) throw new OutdatedError(because("cab.not-present-job"));
  if (receiver) driver.sign({ part: weighed.part, receiver });
}

function arrive({ context, driver }: ListeningAgent, place: string): void {
  const { task, place: standsAt } = context.logbook.state;
  if (task.kind === "drive" && task.to.id === place) driver.arrive();
  else if (task.kind === "drive" || standsAt?.id !== place) throw new OutdatedError(because("cab.not-sent-there"));
}

function carryOut(agent: ListeningAgent, report: Exclude<DriverReport, { kind: "closure" }>): void {
  const { driver, context } = agent;
  const isBroken = context.logbook.state.condition === "broken";
  switch (report.kind) {
    case "arrived":
      arrive(agent, report.place);
      break;
    case "done":
      finish(agent, report);
      break;
    case "signed":
      driver.sign(report);
      break;
    case "incident":
      driver.reportIncident(report.note);
      break;
    case "breakdown":
      driver.setCondition("broken", report.note || undefined);
      break;
    case "repaired":
      if (isBroken) driver.setCondition("working");
      break;
    case "duty":
      if (isBroken) throw new OutdatedError(because("cab.repair-first"));
      driver.setCondition(report.on ? "working" : "off-duty");
  }
}

/** The one way in for all that a driver says, from the page or the command line. `tap` is the same when it is sent again. */
export async function takeReport(agent: ListeningAgent, request: unknown, tap?: string): Promise<object> {
  const { roads, context } = agent;
  const report = validate(driverReportSchema, request);
  if (report.kind === "closure")
    return roads.report(report.road, report.forSeconds && context.clock.now() + report.forSeconds);
  context.logbook.once(tap, (): void => carryOut(agent, report));
  return { condition: context.logbook.state.condition };
}
