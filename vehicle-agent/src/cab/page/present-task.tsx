import type { Pause } from "@haulbid/shared/model/hours";
import { pauseOfTask } from "@haulbid/shared/protocol/task-pause";
import type { VNode } from "preact";
import type { CabView, JobView, PlaceView } from "../view.ts";
import { Driving } from "./driving.tsx";
import { Icon } from "./icon.tsx";
import { endsTheDay, PauseDue, PauseNow, PlannedPause } from "./pauses.tsx";
import type { Ask } from "./questions.tsx";
import { Job, RestOfRoute, type RouteProps, stepsOf } from "./route.tsx";
import { amountText, navigationLink, timeText, useWords } from "./wording.ts";

type Props = RouteProps & { ask: Ask };

function WorkButtons({ job, ask }: { job: JobView; ask: Ask }): VNode {
  const words = useWords();
  return (
    <>
      <button type="button" class="large go" onClick={(): void => ask({ kind: "done", job, isShort: false })}>
        <Icon name="done" />
        {words.done}
      </button>
      <button type="button" onClick={(): void => ask({ kind: "done", job, isShort: true })}>
        {words.short}
      </button>
    </>
  );
}

function nightOf({ pauses }: CabView): Pause | undefined {
  return pauses.find(({ kind }): boolean => endsTheDay(kind));
}

/** The earliest that work may begin. When to set off is told once the truck stands for the night. */
function NextShift({ view }: { view: CabView }): VNode | null {
  const words = useWords();
  const opens = nightOf(view)?.until ?? view.nextShift;
  return opens === undefined ? null : <p class="due">{words.nextShift(timeText(words, opens, view.now))}</p>;
}

interface VisitProps extends Props {
  place: PlaceView;
  jobs: JobView[];
  /** Planned before the first job. */
  onTheWay: Pause[];
}

function Visit({ place, jobs, onTheWay, ask, ...route }: VisitProps): VNode {
  const words = useWords();
  const { task, now, scaleKg } = route.view;
  const link = task.kind !== "work" && navigationLink(place);
  const mustStand = pauseOfTask(route.view.task, route.view.now) !== undefined;
  const drive = task.kind === "drive" && !mustStand ? task : undefined;
  const waitsUntil = task.kind === "wait" && !mustStand && task.until;
  const start = drive || mustStand ? jobs[0]?.start : undefined;
  const isForTheNight = task.kind === "drive" && task.forTheNight;
  const label = task.kind === "work" ? words.youAreAt : drive ? words.driveTo : words.nextStop;
  // The buttons stand right under the one job that they finish.
  const [above, below] = task.kind === "work" ? [jobs.slice(0, 1), jobs.slice(1)] : [jobs, []];
  const list = (some: JobView[]): VNode | false =>
    some.length > 0 && (
      <ul class={some === above ? "first" : undefined}>
        {some.map(
          (job): VNode => (
            <Job key={job.key} job={job} {...route} />
          ),
        )}
      </ul>
    );
  return (
    <section class="card present">
      <div>
        <p class="label">
          {isForTheNight ? words.forTheNight : label}
          {start !== undefined && <time>{timeText(words, start, now)}</time>}
        </p>
        <h1>
          <bdi>{place.id}</bdi>
        </h1>
      </div>
      {waitsUntil && <p class="banner">{words.waitUntil(timeText(words, waitsUntil, now))}</p>}
      {drive?.pause && (
        <PauseDue pause={drive.pause} now={now} arrival={isForTheNight ? nightOf(route.view)?.from : start} />
      )}
      {onTheWay.length > 0 && (
        <ul>
          {onTheWay.map(
            (pause): VNode => (
              <PlannedPause key={pause.from} pause={pause} now={now} />
            ),
          )}
        </ul>
      )}
      {isForTheNight && <NextShift view={route.view} />}
      {list(above)}
      {task.kind === "work" && scaleKg !== undefined && (
        <p class="quiet">
          {words.onScale}: {amountText(words, "kg", scaleKg)}
        </p>
      )}
      {task.kind === "work" && <WorkButtons job={jobs[0]} ask={ask} />}
      {link && (
        <a class={drive ? "button large lead" : "button"} href={link} target="_blank" rel="noreferrer">
          <Icon name="navigate" />
          {words.navigate}
        </a>
      )}
      {task.kind === "drive" && (
        <button type="button" onClick={(): void => ask({ kind: "arrived", place })}>
          {words.arrived}
        </button>
      )}
      {list(below)}
    </section>
  );
}

function Standstill({ view, ask }: Props): VNode {
  const [words, { condition, wasOffDuty }] = [useWords(), view];
  const [title, hint] = {
    working: [words.noWork, words.noWorkHint],
    "off-duty": [words.offDuty, words.offDutyHint],
    broken: [words.broken, words.brokenHint],
  }[condition];
  const resume = (): void =>
    ask(condition === "broken" ? { kind: "repaired", wasOffDuty } : { kind: "duty", on: true });
  return (
    <section class={`card present ${condition}`}>
      <h1>{title}</h1>
      <p class="quiet">{hint}</p>
      {condition === "working" && <NextShift view={view} />}
      {condition !== "working" && (
        <button type="button" class="large go" onClick={resume}>
          {condition === "broken" ? words.repaired : words.goOnDuty}
        </button>
      )}
    </section>
  );
}

/** What the driver is to do now, and the route after it. */
export function PresentTask({ ask, ...route }: Props): VNode {
  const { task, jobs, condition, hours, now } = route.view;
  const steps = stepsOf(route.view);
  const pause = condition === "broken" ? undefined : pauseOfTask(route.view.task, route.view.now);
  const next = task.kind === "wait" && condition !== "working" ? undefined : jobs[0]?.place;
  const place = task.kind !== "drive" ? next : condition === "broken" ? undefined : task.to;
  // Tomorrow's first job may be at the base, and is not what tonight's drive is for.
  const isForJobs = place && place.id === jobs[0]?.place.id && !(task.kind === "drive" && task.forTheNight);
  const onTheWay = isForJobs ? (steps.splice(0, steps.findIndex(Array.isArray)) as Pause[]) : [];
  const here = isForJobs ? (steps.shift() as JobView[]) : [];
  return (
    <>
      {pause && <PauseNow {...pause} now={now} />}
      {(condition !== "working" || (!place && !pause)) && <Standstill ask={ask} {...route} />}
      {place && <Visit place={place} jobs={here} onTheWay={onTheWay} ask={ask} {...route} />}
      {hours && <Driving {...hours} />}
      {steps.length > 0 && <RestOfRoute steps={steps} {...route} />}
    </>
  );
}
