import { UserError } from "@haulbid/shared/input/errors";
import { validate } from "@haulbid/shared/input/validate";
import { wantedRoadSchema } from "@haulbid/shared/model/closure";
import type { StopKey } from "@haulbid/shared/model/order";
import { count, name, positiveAmount, seconds } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import * as z from "zod";
import type { Uses } from "../context.ts";
import type { Choices, Wish } from "../journey/choices.ts";
import { type Driver, OutdatedError, type Word } from "../journey/driver.ts";
import type { Journey } from "../journey/journey.ts";
import type { Roads } from "../journey/roads.ts";
import { readyJobs } from "../route/dock.ts";
import { jobKey, type RouteStop } from "../route-stop.ts";
import type { PastJob } from "../store/agent-store.ts";
import { catchUp, tapTime, tellIfLost } from "./late-taps.ts";
import { MAX_JOBS_SHOWN, MAX_NAME_LENGTH, MAX_NOTE_LENGTH } from "./view.ts";

const YEAR_SECONDS = 366 * 86_400;
const LONGEST_SKIP_SECONDS = 7 * 86_400;

export interface ListeningAgent {
  context: Uses<"logbook" | "clock">;
  journey: Pick<Journey, "jobsHere">;
  driver: Driver;
  choices: Choices;
  roads: Pick<Roads, "report">;
}

/** One line, as typed or pasted on a phone. */
function line(most: number): z.ZodType<string, string> {
  const tidy = (text: string): string => text.replace(/[\s\p{Cc}\p{Cs}]+/gu, " ").trim();
  return z.string().overwrite(tidy).normalize().max(most, `must be at most ${most} characters`);
}

const note = line(MAX_NOTE_LENGTH);
const receiver = line(MAX_NAME_LENGTH);
const isGiven = (text: string): boolean => text !== "";

const jobs = z.array(z.string()).min(1).max(MAX_JOBS_SHOWN);
const wordSchema = z.strictObject({
  job: z.string(),
  pieces: count,
  refused: z.boolean().optional(),
  receiver: receiver.optional(),
  note: note.optional(),
});

const driverReportSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("arrived"), place: name }),
  wordSchema.extend({ kind: z.literal("done") }),
  wordSchema.extend({ kind: z.literal("corrected") }),
  z.strictObject({ kind: z.literal("all-done"), jobs, receiver: receiver.optional() }),
  z.strictObject({ kind: z.literal("undone"), jobs }),
  /** With `trial`, it only tells what would come of it. */
  z.strictObject({
    kind: z.literal("go"),
    job: z.string(),
    until: seconds.optional(),
    note: note.optional(),
    trial: z.boolean().optional(),
  }),
  z.strictObject({ kind: z.literal("seen"), change: count }),
  z.strictObject({
    kind: z.literal("signed"),
    parts: z.array(name).min(1).max(MAX_JOBS_SHOWN),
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
/** A tap that a phone could not send at once has the `time` at which it was made. */
const timedSchema = z.looseObject({ time: seconds.optional() });

type Of<Kind> = Extract<DriverReport, { kind: Kind }>;

function jobHere({ journey }: ListeningAgent, key: string): RouteStop | undefined {
  return journey.jobsHere().find((stop): boolean => jobKey(stop) === key);
}

function pastJob({ context }: ListeningAgent, key: string): PastJob | undefined {
  return context.logbook.state.past.find(({ stop }): boolean => jobKey(stop) === key);
}

function pastKey(agent: ListeningAgent, key: string): StopKey {
  const job = pastJob(agent, key);
  if (!job) throw new OutdatedError(because("cab.cannot-change"));
  return job.stop;
}

/** While the driver was typing, the scale may have finished the job, or the office called it off. */
function overtakenJob(agent: ListeningAgent, key: string): StopKey {
  const job = pastJob(agent, key);
  if (!job || (job.outcome && !job.weighed)) throw new OutdatedError(because("cab.not-present-job"));
  return job.stop;
}

/** A late tap may be on a job that the agent could not bring the truck to, as where it has no room on paper. */
function finishElsewhere(agent: ListeningAgent, key: string, word: Word, isLate: boolean): void {
  const stop = isLate && readyJobs(agent.context.logbook.state.stops).find((one): boolean => jobKey(one) === key);
  if (stop) agent.driver.finishUnseen(stop, word);
  else agent.driver.restate(overtakenJob(agent, key), word);
}

function finish(agent: ListeningAgent, report: Of<"done" | "corrected">, isLate: boolean): void {
  const { kind, job, pieces, refused } = report;
  const word = { pieces, refused, receiver: report.receiver || undefined, note: report.note || undefined };
  const stop = jobHere(agent, job);
  if (kind === "corrected") agent.driver.restate(pastKey(agent, job), word);
  else if (stop) agent.driver.finish({ part: stop.part, ...word });
  else finishElsewhere(agent, job, word, isLate);
}

function finishAll(agent: ListeningAgent, report: Of<"all-done">, isLate: boolean): void {
  const receiver = report.receiver || undefined;
  const elsewhere = report.jobs.filter((key): boolean => !jobHere(agent, key));
  // An old page finishes all or none. A late tap has been made already, and must count as far as it can.
  if (!isLate) for (const key of elsewhere) overtakenJob(agent, key);
  const parts = report.jobs.flatMap((key): string | [] => jobHere(agent, key)?.part ?? []);
  if (parts.length > 0) agent.driver.finishAll(parts, receiver);
  for (const key of elsewhere) finishElsewhere(agent, key, { receiver }, isLate);
}

function wishOf({ context }: ListeningAgent, { job: key, until, note }: Of<"go">): Wish {
  const job = context.logbook.state.stops.find((stop): boolean => jobKey(stop) === key);
  if (!job) throw new OutdatedError(because("cab.not-on-route"));
  const inSeconds = (until ?? Number.NaN) - context.clock.now();
  if (inSeconds <= 0 || inSeconds > LONGEST_SKIP_SECONDS) throw new UserError(because("cab.bad-time"));
  return { job, until, note: note || undefined };
}

function arrive({ context, driver }: ListeningAgent, place: string, isLate: boolean): void {
  const { task, place: standsAt } = context.logbook.state;
  if (task.kind === "drive" && task.to.id === place) driver.arrive();
  else if (!isLate && (task.kind === "drive" || standsAt?.id !== place))
    throw new OutdatedError(because("cab.not-sent-there"));
}

function carryOut(agent: ListeningAgent, report: Exclude<DriverReport, { kind: "closure" }>, isLate: boolean): void {
  const { driver, context } = agent;
  const isBroken = context.logbook.state.condition === "broken";
  switch (report.kind) {
    case "arrived":
      arrive(agent, report.place, isLate);
      break;
    case "done":
    case "corrected":
      finish(agent, report, isLate);
      break;
    case "all-done":
      finishAll(agent, report, isLate);
      break;
    case "undone":
      for (const key of report.jobs.map((job): StopKey => pastKey(agent, job))) driver.undo(key);
      break;
    case "go":
      agent.choices.choose(wishOf(agent, report));
      break;
    case "seen":
      context.logbook.acknowledge(report.change);
      break;
    case "signed":
      driver.sign(report.parts, report.receiver);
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

function takeLate(
  agent: ListeningAgent,
  report: Exclude<DriverReport, { kind: "closure" }>,
  tap: string | undefined,
  time: number,
): void {
  const { logbook } = agent.context;
  if (logbook.hasCarriedOut(tap)) return;
  try {
    // Apart from the tap itself, which must not count as carried out if a crash comes between the two.
    logbook.once(undefined, (): void => catchUp(agent, report), time);
    logbook.once(tap, (): void => carryOut(agent, report, true), time);
  } catch (error) {
    tellIfLost(agent, report, error);
    throw error;
  }
}

/** The one way in for all that a driver says, from the page or the command line. `tap` is the same when it is sent again. */
export async function takeReport(agent: ListeningAgent, request: unknown, tap?: string): Promise<object> {
  const { roads, choices, context } = agent;
  const { time, ...told } = validate(timedSchema, request);
  const report = validate(driverReportSchema, told);
  if (report.kind === "closure")
    return roads.report(report.road, report.forSeconds && context.clock.now() + report.forSeconds);
  if (report.kind === "go" && !context.logbook.hasCarriedOut(tap)) {
    await choices.lookUp(wishOf(agent, report));
    if (report.trial) return choices.foresee(wishOf(agent, report));
  }
  if (time === undefined) context.logbook.once(tap, (): void => carryOut(agent, report, false));
  else takeLate(agent, report, tap, tapTime(agent, time));
  return { condition: context.logbook.state.condition };
}
