import type { Zone } from "@haulbid/shared/model/zone";
import { type Html, html } from "./html.ts";
import type { Marks } from "./route-map.ts";
import { ACTIVITIES, type Entry, type TruckLog } from "./truck-log.ts";
import { clockTime, figure } from "./wording.ts";

interface Span {
  from: number;
  seconds: number;
}

export const ZOOMS = [1, 4, 16, 64];
const TICKS_IN_VIEW = 12;
const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];
/** A row's units: wide enough for whole numbers at the deepest zoom. */
const WIDTH = 100_000;
const LOAD_HEIGHT = 14;

function spanOf(logs: TruckLog[]): Span {
  const from = logs.reduce((time, { entries }): number => Math.min(time, entries[0].from), Infinity);
  const until = logs.reduce((time, { entries }): number => Math.max(time, (entries.at(-1) as Entry).until), 0);
  return { from, seconds: Math.max(60, until - from) };
}

function axis({ from, seconds }: Span, zoom: number, zone: Zone | undefined): Html {
  const leastMinutes = seconds / 60 / zoom / TICKS_IN_VIEW;
  const step =
    60 * (TICK_MINUTES.find((minutes): boolean => minutes >= leastMinutes) ?? Math.ceil(leastMinutes / 1440) * 1440);
  const ticks: Html[] = [];
  const offset = zone?.offsetAt(from) ?? 0;
  for (let time = Math.ceil((from + offset) / step) * step - offset; time < from + seconds; time += step) {
    ticks.push(
      html`<span style="left:${((100 * (time - from)) / seconds).toFixed(4)}%">${clockTime(time, zone)}</span>`,
    );
  }
  return html`<div class="ticks" data-zoom="${zoom}" ${zoom > 1 && "hidden"}>${ticks}</div>`;
}

/** One path for each activity, rather than a box for each entry, keeps a large fleet's page light. */
function row({ truck, km, entries }: TruckLog, marks: Html, span: Span): Html {
  const x = (time: number): number => Math.round((WIDTH * (time - span.from)) / span.seconds);
  const bars = Object.keys(ACTIVITIES).map((activity): Html => {
    const strokes = entries
      .filter((entry): boolean => entry.activity === activity)
      .map(({ from, until }): string => `M${x(from)} 20H${x(until)}`);
    return html`<path class="${activity}" d="${strokes}"/>`;
  });
  const steps = entries
    .filter(({ activity }): boolean => activity === "pickup" || activity === "delivery")
    .map(({ from, fullness }): string => `H${x(from)}V${(LOAD_HEIGHT * (1 - fullness)).toFixed(1)}`);
  return html`<div class="row" ${marks}>
<button type="button" aria-pressed="false"><b>${truck.id}</b><small>${figure(km)} km</small></button>
<svg viewBox="0 0 ${WIDTH} 26" preserveAspectRatio="none"><path class="load" d="M0 ${LOAD_HEIGHT}${steps}V${LOAD_HEIGHT}z"/>${bars}</svg>
</div>`;
}

export function timeline(logs: TruckLog[], marksOf: Marks, zone: Zone | undefined): Html {
  if (logs.length === 0) return html`<p class="hint">No truck moved.</p>`;
  const span = spanOf(logs);
  return html`<div id="timeline" data-from="${span.from}" data-seconds="${span.seconds}"><div id="rows">
<div class="axis"><div></div>${ZOOMS.map((zoom): Html => axis(span, zoom, zone))}</div>
${logs.map((log, index): Html => row(log, marksOf(index), span))}
</div></div>`;
}
