import { type Html, html } from "../../report/html.ts";
import type { BenchEffort, Results, ScenarioResult } from "./results.ts";
import { costAt, effortsIn, type Peer, RECORDED_VROOM, SAME_RUN_VROOM, secondsAt, total } from "./totals.ts";

interface Mark {
  solver: BenchEffort | "VROOM";
  seconds: number;
  /** Relative to the panel's yardstick. */
  cost: number;
}

interface Panel {
  title: string;
  efforts: Mark[];
  vroom?: Mark & { isRecorded: boolean };
}

const COLUMNS = 3;
const PANEL = { width: 300, height: 284, left: 46, right: 286, top: 34, bottom: 204 };
const HEADER = 30;
const KEY = { top: 34, row: 16, column: 120 };
const SHAPES: Record<Mark["solver"], string> = {
  none: "m-4-4l8 8m0-8l-8 8",
  quick: "m0-4l4 7h-8z",
  normal: "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  thorough: "m-3-3h6v6h-6z",
  VROOM: "m0-5l5 5-5 5-5-5z",
};
/** Middle tones on no background: an image cannot tell which theme the page around it has. */
const [INK, OWN, PEER] = ["#737d89", "#3381e0", "#cc6a1c"];

function panelOf(name: string, all: ScenarioResult[]): Panel {
  const covers = ({ cost, seconds }: Peer, scenario: ScenarioResult): boolean =>
    !!cost(scenario) && !!seconds(scenario);
  const peer = [SAME_RUN_VROOM, RECORDED_VROOM].find((candidate): boolean =>
    all.some((scenario): boolean => covers(candidate, scenario)),
  );
  const scenarios = all.filter((scenario): boolean => !peer || covers(peer, scenario));
  const efforts = effortsIn(scenarios);
  const yardstick = total(scenarios, peer?.cost ?? costAt(efforts[0])) || 1;
  const subset = scenarios.length < all.length ? `, ${scenarios.length} of ${all.length} scenarios` : "";
  const isRecorded = peer === RECORDED_VROOM;
  return {
    title: `${name}${subset}${peer ? "" : ", against its first point"}`,
    efforts: efforts.map((effort): Mark => {
      const [seconds, cost] = [total(scenarios, secondsAt(effort)), total(scenarios, costAt(effort)) / yardstick];
      return { solver: effort, seconds, cost };
    }),
    vroom: peer && { solver: "VROOM", seconds: total(scenarios, peer.seconds), cost: 1, isRecorded },
  };
}

function steps(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index): number => first + index);
}

function drawPanel({ title, efforts, vroom }: Panel, index: number): Html {
  const { width, height, left, right, top, bottom } = PANEL;
  const marks = [...efforts, ...(vroom ? [vroom] : [])];
  const [powers, costs] = [
    marks.map(({ seconds }): number => Math.log10(seconds)),
    marks.map(({ cost }): number => cost),
  ];
  const decades = steps(Math.floor(Math.min(...powers) - 0.01), Math.ceil(Math.max(...powers)));
  const spread = Math.max(0.02, Math.max(...costs) - Math.min(...costs));
  const step = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5].find((size): boolean => spread / size <= 5) ?? Math.ceil(spread / 5);
  const [least, most] = [Math.min(...costs) - 0.1 * spread, Math.max(...costs) + 0.1 * spread];
  const x = (power: number): number =>
    Math.round(left + ((right - left) * (power - decades[0])) / (decades.length - 1));
  const y = (cost: number): number => Math.round(bottom - ((bottom - top) * (cost - least)) / (most - least));
  const at = ({ seconds, cost }: Mark): [number, number] => [x(Math.log10(seconds)), y(cost)];

  const grid = [
    ...decades.map(
      (power): Html =>
        html`<path d="M${x(power)} ${top}V${bottom}" class="grid"/><text x="${x(power)}" y="${bottom + 15}" text-anchor="middle">${+(10 ** power).toPrecision(1)} s</text>`,
    ),
    ...steps(Math.ceil(least / step), Math.floor(most / step)).map(
      (count): Html =>
        html`<path d="M${left} ${y(count * step)}H${right}" class="grid"/><text x="${left - 6}" y="${y(count * step) + 4}" text-anchor="end">${(count * step).toFixed(2)}</text>`,
    ),
  ];
  // Points often lie too close together for labels, so each has a shape, and a key below the panel.
  const points = marks.map((mark, order): Html => {
    const [keyX, keyY] = [left + (order % 2) * KEY.column, bottom + KEY.top + Math.floor(order / 2) * KEY.row];
    const colour = mark === vroom ? PEER : OWN;
    const fill = mark === vroom && vroom.isRecorded ? "none" : colour;
    const shape = (role: string, [cx, cy]: number[]): Html =>
      html`<path class="${role}" d="M${cx} ${cy}${SHAPES[mark.solver]}" fill="${fill}" stroke="${colour}" stroke-width="1.5"/>`;
    const label = mark.solver === "none" ? "no trading" : mark.solver;
    return html`${shape("point", at(mark))}${shape("key", [keyX, keyY])}<text x="${keyX + 10}" y="${keyY + 4}">${label} ${mark.cost.toFixed(3)}</text>`;
  });
  return html`<g transform="translate(${(index % COLUMNS) * width} ${HEADER + Math.floor(index / COLUMNS) * height})">
<text x="${left}" y="${top - 10}" font-size="13" font-weight="600">${title}</text>${grid}
${vroom && html`<path d="M${left} ${y(1)}H${right}" stroke="${PEER}" stroke-dasharray="3 4"/>`}
<path d="M${efforts.flatMap(at).join(" ")}" fill="none" stroke="${OWN}" stroke-width="1.5"/>${points}
</g>
`;
}

/** Cost against time, a panel for each set. */
export function plot({ sets }: Results): string {
  const panels = sets
    .filter(({ scenarios }): boolean => scenarios.length > 0)
    .map(({ name, scenarios }): Panel => panelOf(name, scenarios));
  const [width, height] = [COLUMNS * PANEL.width + 12, HEADER + Math.ceil(panels.length / COLUMNS) * PANEL.height];
  const recorded = panels.some(({ vroom }): boolean => !!vroom?.isRecorded);
  const title = `Cost relative to VROOM, against the time for the whole set. Lower left is better.${recorded ? " A hollow point is a recorded figure, not from this run." : ""}`;
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="system-ui, sans-serif" font-size="11" fill="${INK}">
<title>${title}</title><style>.grid { stroke: ${INK}; stroke-opacity: 0.25; }</style>
<text x="${PANEL.left}" y="18" font-size="12">${title}</text>
${panels.map(drawPanel)}</svg>
`.text;
}
