import type { Pause } from "@haulbid/shared/model/hours";
import type { VNode } from "preact";
import type { CabView, JobView } from "../view.ts";
import type { ViewProps } from "./asking.ts";
import { Job } from "./job.tsx";
import { PlannedPause } from "./pauses.tsx";
import { timeText, useWords } from "./wording.ts";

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

export function RestOfRoute({ steps, ...route }: ViewProps & { steps: Step[] }): VNode {
  const words = useWords();
  const { now, moreJobs, condition, jobs: all } = route.view;
  const awaitsLoading = ({ part, key }: JobView): boolean => all.find((job): boolean => job.part === part)?.key !== key;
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
      {condition !== "broken" && !jobs.every(awaitsLoading) && !jobs[0].isHere && (
        <button type="button" onClick={(): void => route.ask({ kind: "go", job: jobs[0] })}>
          {words.goNext}
        </button>
      )}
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
