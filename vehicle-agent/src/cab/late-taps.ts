import { UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import { placeOf } from "../planning/route.ts";
import { readyJobs } from "../route/dock.ts";
import { jobKey, type RouteStop } from "../route-stop.ts";
import type { DriverReport, ListeningAgent } from "./driver-reports.ts";

// A phone keeps its driver's taps through a dead zone, and sends them afterwards with their times. They tell what has
// happened, whatever the agent had planned or seen meanwhile.

const OLDEST_TAP_SECONDS = 7 * 86_400;

export function tapTime({ context }: ListeningAgent, told: number): number {
  const now = context.clock.now();
  return Math.min(now, Math.max(told, now - OLDEST_TAP_SECONDS));
}

function jobsOf(report: DriverReport): string[] {
  return "jobs" in report ? report.jobs : "job" in report ? [report.job] : [];
}

/** Has the agent arrive where such a tap was made. */
export function catchUp({ context: { logbook }, journey, choices }: ListeningAgent, report: DriverReport): void {
  if (report.kind !== "arrived" && report.kind !== "done" && report.kind !== "all-done") return;
  const { stops, task } = logbook.state;
  const isMeant = (stop: RouteStop): boolean =>
    report.kind === "arrived" ? placeOf(stop).id === report.place : jobsOf(report).includes(jobKey(stop));
  const stop = readyJobs(stops).find(isMeant);
  if (!stop || journey.jobsHere().includes(stop)) return;
  const isOnItsWay = report.kind === "arrived" && task.kind === "drive" && task.to.id === report.place;
  if (!isOnItsWay) choices.turnUp(stop, logbook.now);
}

/** The driver is long gone from that dock, so a person must look into it. */
export function tellIfLost({ context: { logbook } }: ListeningAgent, report: DriverReport, error: unknown): void {
  const { stops, past } = logbook.state;
  const stop = [...stops, ...past.map((job): RouteStop => job.stop)].find((one) =>
    jobsOf(report).includes(jobKey(one)),
  );
  if (!(error instanceof UserError) || report.kind === "go" || jobsOf(report).length === 0) return;
  const facts = { why: error.why };
  logbook.reportFinding(
    stop ? because("alert.tap-lost-at", { ...facts, place: placeOf(stop).id }) : because("alert.tap-lost", facts),
  );
}
