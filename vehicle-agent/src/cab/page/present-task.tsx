import type { Pause } from "@haulbid/shared/model/hours";
import { pauseOfTask } from "@haulbid/shared/protocol/task-pause";
import type { VNode } from "preact";
import type { CabView, JobView, PlaceView } from "../view.ts";
import type { ViewProps } from "./asking.ts";
import { Driving } from "./driving.tsx";
import { Icon } from "./icon.tsx";
import { Job } from "./job.tsx";
import { PastJobs } from "./past-jobs.tsx";
import { endsTheDay, PauseDue, PauseNow, PlannedPause } from "./pauses.tsx";
import { RestOfRoute, stepsOf } from "./route.tsx";
import { amountText, navigationLink, timeText, useWords } from "./wording.ts";

function nightOf({ pauses }: CabView): Pause | undefined {
  return pauses.find(({ kind }): boolean => endsTheDay(kind));
}

/** The earliest that work may begin. When to set off is told once the truck stands for the night. */
function NextShift({ view }: { view: CabView }): VNode | null {
  const words = useWords();
  const opens = nightOf(view)?.until ?? view.nextShift;
  return opens === undefined ? null : <p class="due">{words.nextShift(timeText(words, opens, view.now))}</p>;
}

interface VisitProps extends ViewProps {
  place: PlaceView;
  jobs: JobView[];
  /** Planned before the first job. */
  onTheWay: Pause[];
}

function Visit({ place, jobs, onTheWay, ...route }: VisitProps): VNode {
  const [words, { ask }] = [useWords(), route];
  const { task, now, scaleKg, standsAt, condition } = route.view;
  const here = jobs.filter(({ isHere }): boolean => isHere === true);
  const isThere = task.kind === "work" || standsAt === place.id || here.length > 0;
  const link = !isThere && navigationLink(place);
  const mustStand = pauseOfTask(task, now) !== undefined;
  const drive = task.kind === "drive" && !mustStand ? task : undefined;
  const waitsUntil = task.kind === "wait" && !mustStand && task.until;
  const start = drive || mustStand ? jobs[0]?.start : undefined;
  const isForTheNight = task.kind === "drive" && task.forTheNight;
  const label = isThere ? words.youAreAt : drive ? words.driveTo : words.nextStop;
  const mayChoose = jobs.length > 0 && condition !== "broken";
  return (
    <section class="card present">
      <div>
        <p class="label">
          {isForTheNight ? words.forTheNight : label}
          {start !== undefined && <time>{timeText(words, start, now)}</time>}
        </p>
        <h1>
          {/* Coordinates break after their comma, and not within a number. */}
          <bdi>
            {place.id.split(",").flatMap((piece, index) => (index > 0 ? [",", <wbr key={index} />, piece] : piece))}
          </bdi>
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
      {here.length > 1 && (
        <button type="button" class="large go" onClick={(): void => ask({ kind: "all-done", jobs: here })}>
          <Icon name="done" />
          {words.allDone(here.length)}
        </button>
      )}
      {jobs.length > 0 && (
        <ul class="first">
          {jobs.map(
            (job): VNode => (
              <Job key={job.key} job={job} isAlone={here.length === 1} {...route} />
            ),
          )}
        </ul>
      )}
      {isThere && scaleKg !== undefined && (
        <p class="quiet">
          {words.onScale}: {amountText(words, "kg", scaleKg)}
        </p>
      )}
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
      {mayChoose && waitsUntil && !isThere && (
        <button type="button" onClick={(): void => ask({ kind: "go", job: jobs[0] })}>
          {words.setOffNow}
        </button>
      )}
      {mayChoose && (
        <button type="button" onClick={(): void => ask({ kind: "skip", job: jobs[0], now })}>
          {words.comeBackLater}
        </button>
      )}
    </section>
  );
}

function Standstill({ view, ask }: ViewProps): VNode {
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
export function PresentTask(route: ViewProps): VNode {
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
      {(condition !== "working" || (!place && !pause)) && <Standstill {...route} />}
      {place && <Visit place={place} jobs={here} onTheWay={onTheWay} {...route} />}
      <PastJobs {...route} />
      {hours && <Driving {...hours} />}
      {steps.length > 0 && <RestOfRoute steps={steps} {...route} />}
    </>
  );
}
