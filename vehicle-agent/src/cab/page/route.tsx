import type { VNode } from "preact";
import type { CabView, DetailsView, JobView } from "../view.ts";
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
  const isLate = job.by !== undefined && Math.max(view.now, job.start ?? 0) > job.by;
  return (
    <li class={`job ${job.action}`}>
      <strong>{jobTitle(words, job)}</strong> {job.addedBy > seen && <mark>{words.isNew}</mark>}
      <p class="quiet">
        {words.order} <bdi>{job.order}</bdi>
        {["", ...load].join(" · ")}
        {job.by !== undefined && (
          <span class={isLate ? "late" : ""}> · {words.by(timeText(words, job.by, view.now))}</span>
        )}
      </p>
      {job.details && <Details details={job.details} />}
    </li>
  );
}

/** Jobs in a row at one place make one visit. */
export function visitsOf(jobs: JobView[]): JobView[][] {
  const visits: JobView[][] = [];
  for (const [index, job] of jobs.entries()) {
    if (job.place.id !== jobs[index - 1]?.place.id) visits.push([]);
    visits[visits.length - 1].push(job);
  }
  return visits;
}

export function RestOfRoute({ visits, ...route }: RouteProps & { visits: JobView[][] }): VNode {
  const words = useWords();
  const { now, moreJobs } = route.view;
  const row = (jobs: JobView[]): VNode => (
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
  return (
    <section class="rest" aria-label={words.restOfRoute}>
      <h2 class="label">{words.restOfRoute}</h2>
      <ol>{visits.map(row)}</ol>
      {moreJobs > 0 && <p class="quiet">{words.moreJobs(moreJobs)}</p>}
    </section>
  );
}
