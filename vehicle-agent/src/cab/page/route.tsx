import type { Pause } from "@haulbid/shared/model/hours";
import type { VNode } from "preact";
import type { CabView, DetailsView, JobView } from "../view.ts";
import { PlannedPause } from "./pauses.tsx";
import { Windows } from "./windows.tsx";
import { amountText, jobTitle, timeText, useWords } from "./wording.ts";

export interface RouteProps {
  view: CabView;
  /** The last route change that the driver has acknowledged. */
  seen: number;
}

function Details({ details: { customer, goods, address, contact, phone, note } }: { details: DetailsView }): VNode {
  const lines = [[customer, goods], [address], [contact, phone], [note]].flatMap(
    (parts): string | [] => parts.filter(Boolean).join(" · ") || [],
  );
  return <p class="details">{lines.join("\n")}</p>;
}

export function Job({ job, view, seen }: RouteProps & { job: JobView }): VNode {
  const words = useWords();
  const load = Object.entries(job.load).map(([measure, size]): string => amountText(words, measure, size));
  const isLate = job.due !== undefined && Math.max(view.now, job.start ?? 0) > job.due;
  return (
    <li class={`job ${job.action}`}>
      <strong>{jobTitle(words, job)}</strong> {job.addedBy > seen && <mark>{words.isNew}</mark>}
      <p class="quiet">
        {words.order} <bdi>{job.order}</bdi>
        {["", ...load].join(" · ")}
        {job.due !== undefined && (
          <span class={isLate ? "late" : ""}> · {words.by(timeText(words, job.due, view.now))}</span>
        )}
      </p>
      <Windows job={job} now={view.now} />
      {job.details && <Details details={job.details} />}
    </li>
  );
}

/** A visit, or a pause. */
export type Step = JobView[] | Pause;

/** Jobs in a row at one place make one visit, unless a pause parts them. */
export function stepsOf({ jobs, pauses, moreJobs }: CabView): Step[] {
  const [steps, ahead]: [Step[], Pause[]] = [[], [...pauses]];
  for (const job of jobs) {
    // Starts are rounded, and a pause may begin as a job of no length does; its middle is on a sure side.
    while (ahead[0] && (ahead[0].from + ahead[0].until) / 2 < (job.start ?? 0)) steps.push(...ahead.splice(0, 1));
    const last = steps[steps.length - 1];
    if (Array.isArray(last) && last[0].place.id === job.place.id) last.push(job);
    else steps.push([job]);
  }
  return moreJobs > 0 ? steps : [...steps, ...ahead];
}

export function RestOfRoute({ steps, ...route }: RouteProps & { steps: Step[] }): VNode {
  const words = useWords();
  const { now, moreJobs } = route.view;
  const visit = (jobs: JobView[]): VNode => (
    <li key={jobs[0].key} class="card">
      <h3>
        <bdi>{jobs[0].place.id}</bdi>
        {jobs[0].start !== undefined && <time>{timeText(words, jobs[0].start, now)}</time>}
      </h3>
      <ul>
        {jobs.map(
          (job): VNode => (
            <Job key={job.key} job={job} {...route} />
          ),
        )}
      </ul>
    </li>
  );
  const row = (step: Step): VNode =>
    Array.isArray(step) ? visit(step) : <PlannedPause key={step.from} pause={step} now={now} />;
  return (
    <section class="rest" aria-label={words.restOfRoute}>
      <h2 class="label">{words.restOfRoute}</h2>
      <ol>{steps.map(row)}</ol>
      {moreJobs > 0 && <p class="quiet">{words.moreJobs(moreJobs)}</p>}
    </section>
  );
}
