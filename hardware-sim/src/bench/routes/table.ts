import type { BenchEffort, Results, ScenarioResult } from "./results.ts";
import {
  costAt,
  effortsIn,
  type Measure,
  meanAt,
  RECORDED_VROOM,
  ratio,
  SAME_RUN_VROOM,
  secondsAt,
  total,
} from "./totals.ts";

const HEADINGS = [
  "Set",
  "Effort",
  "Cost",
  "Seconds",
  "Unserved",
  "Cost / record",
  "Worst day / record",
  "Cost / recorded auction",
  "Cost / recorded VROOM",
  "Time / recorded VROOM",
  "Cost / VROOM here",
  "Time / VROOM here",
  "Search s per truck, mean",
  "Search s per truck, most",
];
const NONE = "–";

const shown = (value: number | undefined, digits: number): string => value?.toFixed(digits) ?? NONE;
/** A small ratio keeps two figures. */
const shownRatio = (value: number | undefined): string => shown(value, value !== undefined && value < 0.01 ? 4 : 3);

/** A plan that leaves orders out is cheaper for it, and is not compared with the record. */
function againstRecords(scenarios: ScenarioResult[], cost: Measure, unserved: Measure): string[] {
  const left = total(scenarios, unserved);
  if (left > 0) return [shown(left, 1), NONE, NONE];
  const record: Measure = ({ reference }) => reference.record;
  const days = scenarios.flatMap((scenario): number | [] => ratio([scenario], cost, record) ?? []);
  return [NONE, shownRatio(ratio(scenarios, cost, record)), days.length > 0 ? shownRatio(Math.max(...days)) : NONE];
}

function effortRow(scenarios: ScenarioResult[], effort: BenchEffort): string[] {
  const [cost, seconds] = [costAt(effort), secondsAt(effort)];
  const search = (which: "mean" | "most"): number[] =>
    scenarios.map(
      (scenario): number => meanAt(effort, (run): number => run.searchSecondsPerTruck[which])(scenario) ?? 0,
    );
  return [
    effort === "none" ? "no trading" : effort,
    shown(total(scenarios, cost), 1),
    shown(total(scenarios, seconds), 1),
    ...againstRecords(
      scenarios,
      cost,
      meanAt(effort, ({ unserved }): number => unserved.length),
    ),
    shownRatio(ratio(scenarios, cost, ({ reference }): number | undefined => reference.auction)),
    ...[RECORDED_VROOM, SAME_RUN_VROOM].flatMap((peer): string[] => [
      shownRatio(ratio(scenarios, cost, peer.cost)),
      shownRatio(ratio(scenarios, seconds, peer.seconds)),
    ]),
    shown(
      search("mean").reduce((sum, value): number => sum + value / scenarios.length, 0),
      3,
    ),
    shown(Math.max(...search("most")), 3),
  ];
}

function vroomRows(scenarios: ScenarioResult[]): string[][] {
  const solved = scenarios.filter(({ vroom }): boolean => vroom !== undefined);
  if (solved.length === 0) return [];
  const { cost, seconds } = SAME_RUN_VROOM;
  return [
    [
      solved.length < scenarios.length ? `VROOM here, on ${solved.length} of ${scenarios.length}` : "VROOM here",
      shown(total(solved, cost), 1),
      shown(total(solved, seconds), 1),
      ...againstRecords(solved, cost, ({ vroom }): number | undefined => vroom?.unserved.length),
      shownRatio(ratio(solved, cost, ({ reference }): number | undefined => reference.auction)),
      shownRatio(ratio(solved, cost, RECORDED_VROOM.cost)),
      shownRatio(ratio(solved, seconds, RECORDED_VROOM.seconds)),
    ],
  ];
}

export function markdownTable({ machine, refereed, vroomVersion, sets }: Results): string {
  const rows = sets.flatMap(({ name, scenarios }): string[][] => {
    const efforts = effortsIn(scenarios).map((effort): string[] => effortRow(scenarios, effort));
    return [...efforts, ...vroomRows(scenarios)].map((cells): string[] => [name, ...cells]);
  });
  const filled = [...HEADINGS.keys()].filter((column): boolean =>
    rows.some((cells): boolean => (cells[column] ?? NONE) !== NONE),
  );
  const rule = HEADINGS.map((_, column): string => (column < 2 ? "---" : "---:"));
  const lines = [HEADINGS, rule, ...rows].map(
    (cells): string => `| ${filled.map((column): string => cells[column] ?? NONE).join(" | ")} |`,
  );
  const seeds = new Set(sets[0]?.scenarios[0]?.replays.map(({ seed }): number => seed));
  const notes = [
    `Totals over each set, ${seeds.size > 1 ? "as the mean of seeds" : "with seed"} ${[...seeds].join(", ")}, on ${machine}.`,
    "A ratio covers the scenarios that have both figures.",
    refereed ? "The referee checked and priced every outcome." : "No referee ran: costs are haulbid's own figures.",
    ...(vroomVersion ? [`"VROOM here" is ${vroomVersion} with -x 5 -t 1, in the same run.`] : []),
  ];
  return `${lines.join("\n")}\n\n${notes.join(" ")}\n`;
}
