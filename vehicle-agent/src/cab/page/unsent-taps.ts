import type { Outcome } from "../../store/agent-store.ts";
import type { DriverReport } from "../driver-reports.ts";
import type { CabView, JobView, PastView } from "../view.ts";

// The page as the driver's own taps leave it, while the agent has yet to hear of them. It plans nothing.

const isLoading = ({ key }: JobView): boolean => key.startsWith("pickup ");
const isReady = (job: JobView, jobs: JobView[]): boolean => jobs.find(({ part }): boolean => part === job.part) === job;

/** The task that follows from the jobs, for a truck that stands at a place or has left it. */
function standing(view: CabView, jobs: JobView[], standsAt: string | undefined): CabView {
  const [first] = jobs;
  const task: CabView["task"] = !first
    ? { kind: "wait" }
    : first.place.id === standsAt
      ? { kind: "work" }
      : { kind: "drive", to: first.place };
  const marked = jobs.map((job) => ({
    ...job,
    start: undefined,
    isHere: job.place.id === standsAt && isReady(job, jobs),
  }));
  return { ...view, task, standsAt, jobs: marked, pauses: [], doubt: undefined };
}

function withFirst(jobs: JobView[], place: string): JobView[] {
  const from = jobs.findIndex((job): boolean => job.place.id === place && isReady(job, jobs));
  const end = jobs.findIndex((job, index): boolean => index > from && job.place.id !== place);
  const visit = from < 0 ? [] : jobs.slice(from, end < 0 ? undefined : end).filter((job) => isReady(job, jobs));
  return [...visit, ...jobs.filter((job): boolean => !visit.includes(job))];
}

/** With none loaded, the delivery goes. */
function withLoaded(jobs: JobView[], { part }: JobView, pieces: number): JobView[] {
  return jobs.flatMap((job): JobView | [] => (job.part !== part ? job : pieces > 0 ? { ...job, pieces } : []));
}

function finished(view: CabView, job: JobView, outcome: Outcome, time: number): CabView {
  const others = view.jobs.filter(({ key }): boolean => key !== job.key);
  const mayChange = !isLoading(job) || outcome.pieces > 0;
  const past = view.past.flatMap((one): PastView | [] => {
    return one.key === job.key ? [] : one.part === job.part ? { ...one, mayChange: false } : one;
  });
  const jobs = isLoading(job) ? withLoaded(others, job, outcome.pieces) : others;
  return standing({ ...view, past: [{ ...job, time, outcome, mayChange }, ...past] }, jobs, view.standsAt);
}

function undone(view: CabView, key: string): CabView {
  const job = view.past.find((one): boolean => one.key === key);
  if (!job) return view;
  const past = view.past.flatMap((one) =>
    one === job ? [] : one.part === job.part ? { ...one, mayChange: true } : one,
  );
  const others = withLoaded(view.jobs, job, job.pieces).filter((one): boolean => one.key !== key);
  return standing({ ...view, past }, [job, ...others], view.standsAt);
}

function postponed(view: CabView, { place }: JobView, until: number): CabView {
  const parts = view.jobs.filter((job) => job.place.id === place.id && isReady(job, view.jobs)).map(({ part }) => part);
  const later = view.jobs.filter(({ part }): boolean => parts.includes(part));
  const marked = later.map((job): JobView => (job.place.id === place.id ? { ...job, postponed: until } : job));
  return standing(view, [...view.jobs.filter((job): boolean => !later.includes(job)), ...marked], view.standsAt);
}

function withTap(view: CabView, report: DriverReport, time: number): CabView {
  const jobOf = (key: string): JobView | undefined => view.jobs.find((job): boolean => job.key === key);
  switch (report.kind) {
    case "arrived":
      return standing(view, withFirst(view.jobs, report.place), report.place);
    case "done":
    case "corrected": {
      const earlier = view.past.find(({ key }): boolean => key === report.job);
      const job = report.kind === "done" ? jobOf(report.job) : earlier;
      const { pieces, refused = false, receiver, note } = report;
      return job ? finished(view, job, { pieces, refused, receiver, note }, earlier?.time ?? time) : view;
    }
    case "all-done":
      return report.jobs.reduce((before, job): CabView => {
        return withTap(before, { kind: "done", job, pieces: jobOf(job)?.pieces ?? 0, receiver: report.receiver }, time);
      }, view);
    case "undone":
      return report.jobs.reduce(undone, view);
    case "go": {
      const job = jobOf(report.job);
      if (job && report.until !== undefined) return postponed(view, job, report.until);
      return job ? standing(view, withFirst(view.jobs, job.place.id), view.standsAt) : view;
    }
    case "seen":
      return report.change === view.news?.change ? { ...view, news: undefined } : view;
    case "signed":
      return { ...view, unsigned: view.unsigned.filter(({ part }): boolean => !report.parts.includes(part)) };
    case "breakdown":
      return { ...view, condition: "broken", wasOffDuty: view.wasOffDuty || view.condition === "off-duty" };
    case "repaired":
      return { ...view, condition: view.wasOffDuty ? "off-duty" : "working", wasOffDuty: undefined };
    case "duty":
      return { ...view, condition: report.on ? "working" : "off-duty" };
    default:
      return view;
  }
}

export function withTaps(view: CabView, taps: { report: DriverReport; time: number }[]): CabView {
  return taps.reduce((before, { report, time }): CabView => withTap(before, report, time), view);
}
