import { parsePlace } from "@haulbid/shared/input/place-text";
import type { Pause } from "@haulbid/shared/model/hours";
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ResultOf } from "../../../../features/table.ts";
import { fillOf } from "../../rows.ts";
import { call } from "../state/api.ts";
import { now, today, trucks } from "../state/fleet.ts";
import { useQuery } from "../state/use-query.ts";
import { clockTime, day, duration, joined, midnight, percent, period } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Failure } from "../ui/states.tsx";

type Timeline = ResultOf<"truck.timeline">;
type Entry = Timeline["entries"][number] & { time: number };
type Job = Exclude<Entry, { kind: "trip" }>;

const HOUR = 3600;
const SPANS = [2 * HOUR, 8 * HOUR, 24 * HOUR];
const TICKS = 8;
const REFRESH_MS = 3000;
/** Names nearer than this, in hundredths of the width, would overlap. */
const NAME_WIDTH = 11;

const span = signal(SPANS[0]);

/** The load as steps, in a square of 100. It begins with what was on board before the first entry. */
function loadPath(steps: [x: number, fill: number][], startFill: number): string {
  return `M-1 100V${100 - startFill * 100}${steps.map(([x, fill]): string => `H${x}V${100 - fill * 100}`).join("")}H101V100`;
}

function jobText(job: Job): string {
  const words = t();
  const what = `${words.jobs[job.action]} ${job.order}, ${words.pieces(job.pieces)}`;
  return joined([clockTime(job.time), job.place?.id, what, `${words.aboard}: ${measures(job.load) || 0}`], " · ");
}

function PauseBand({ pause: { kind, from, until }, xOf }: { pause: Pause; xOf(time: number): number }): VNode | null {
  const [left, right] = [Math.max(0, xOf(from)), Math.min(100, xOf(until))];
  const [name, times] = [t().pauses.kinds[kind], period(from, until, today.value)];
  return left >= right ? null : (
    <span class={`pause ${kind}`} style={{ left: `${left}%`, width: `${right - left}%` }} title={`${name}, ${times}`}>
      {name}
      <span class="unseen">, {times}</span>
    </span>
  );
}

function Chart({ timeline, from }: { timeline: Timeline; from: number }): VNode {
  const xOf = (time: number): number => ((time - from) / span.value) * 100;
  const fill = ({ load }: Entry): number => fillOf(load, timeline.capacity);
  const entries = timeline.entries.filter((entry): entry is Entry => entry.time !== undefined);
  const before = entries.findLast(({ time }): boolean => time < from);
  const shown = entries.filter(({ time }): boolean => time >= from && xOf(time) <= 100);
  const jobs = shown.filter((entry): entry is Job => entry.kind !== "trip");
  const path = loadPath(
    shown.map((entry): [number, number] => [xOf(entry.time), fill(entry)]),
    before ? fill(before) : 0,
  );
  const step = span.value / TICKS;
  const firstTick = midnight(from) + Math.ceil((from - midnight(from)) / step) * step;
  const nowX = Math.min(100, Math.max(0, xOf(now.value)));
  const named: Job[] = [];
  for (const job of jobs) {
    const last = named.at(-1);
    if (!last || xOf(job.time) - xOf(last.time) >= NAME_WIDTH) named.push(job);
  }
  const at = (time: number): { left: string } => ({ left: `${xOf(time)}%` });
  return (
    <div class="chart">
      <span class="scale">{percent(1)}</span>
      {Array.from({ length: TICKS }, (_, index): number => firstTick + index * step).map(
        (time): VNode => (
          <time key={time} style={at(time)}>
            {clockTime(time)}
          </time>
        ),
      )}
      {timeline.pauses?.map(
        (pause): VNode => (
          <PauseBand key={pause.from} pause={pause} xOf={xOf} />
        ),
      )}
      {["past", "planned"].map(
        (side): VNode => (
          <svg
            key={side}
            class={side}
            viewBox="0 0 100 100"
            preserveAspectRatio="none"
            aria-hidden="true"
            style={{ clipPath: side === "past" ? `inset(-2px ${100 - nowX}% -2px 0)` : `inset(-2px 0 -2px ${nowX}%)` }}
          >
            <path d={path} />
          </svg>
        ),
      )}
      {nowX > 0 && nowX < 100 && <span class="now" style={at(now.value)} />}
      {named.map(
        (job): VNode => (
          <span key={`${job.time} ${job.order}`} class="name" style={at(job.time)}>
            {job.place && typeof parsePlace(job.place.id) === "string" ? job.place.id : job.order}
          </span>
        ),
      )}
      {jobs.map(
        (job, index): VNode => (
          <a
            key={index}
            class={`job ${job.kind}`}
            style={{ ...at(job.time), bottom: `${fill(job) * 100}%` }}
            href={`#order=${encodeURIComponent(job.order)}`}
            title={jobText(job)}
          >
            <span class="unseen">{jobText(job)}</span>
          </a>
        ),
      )}
      {jobs.length === 0 && <p class="faint">{t().timeline.empty}</p>}
    </div>
  );
}

/** A truck's load over time: what it has carried, and what it plans to. */
export function TruckTimeline({ id }: { id: string }): VNode {
  const [shift, setShift] = useState(0);
  const from = now.value - span.value / 2 + shift;
  // From a day earlier, to learn what was on board as the chart begins; and far enough to last until the next answer.
  const ask = (): Promise<Timeline> => {
    const middle = now.value + shift;
    return call("truck.timeline", {
      id,
      from: Math.max(0, middle - span.value - 24 * HOUR),
      until: middle + span.value,
    });
  };
  const { data, error } = useQuery(ask, [trucks.get(id), shift, span.value], REFRESH_MS);
  const words = t().timeline;
  const chooseSpan = (seconds: number): void => {
    span.value = seconds;
    setShift(0);
  };
  return (
    <section class="timeline" aria-label={words.title(id)}>
      <header>
        <h3>
          {words.title(id)} <span class="faint">{day(from + span.value / 2)}</span>
        </h3>
        <div class="filters">
          {SPANS.map(
            (seconds): VNode => (
              <button
                key={seconds}
                type="button"
                aria-pressed={seconds === span.value}
                onClick={(): void => chooseSpan(seconds)}
              >
                {duration(seconds)}
              </button>
            ),
          )}
        </div>
        <Button look="plain" icon="back" label={words.earlier} onClick={(): void => setShift(shift - span.value / 2)} />
        <Button
          look="plain"
          icon="forward"
          label={words.later}
          onClick={(): void => setShift(shift + span.value / 2)}
        />
      </header>
      {data ? <Chart timeline={data} from={from} /> : <Failure error={error} />}
    </section>
  );
}
