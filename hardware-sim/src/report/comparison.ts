import { namedParts, type WholeCost } from "../scenario/cost-text.ts";
import { figure } from "./wording.ts";

export interface BrokenRule {
  rule: keyof typeof RULES;
  truck: string;
  time: number;
  order?: string;
  text: string;
}

export interface PlanFigures {
  /** Those that are served, by a subcontractor too. */
  orders: number;
  trucks: number;
  duties: number;
  km: number;
  dutySeconds: number;
  cost: number;
  costParts: WholeCost;
  /** Jobs that begin after their due time or their window, and by how much in all. */
  lateStops: number;
  lateSeconds: number;
  broken: BrokenRule[];
}

export interface LeftOut {
  order: string;
  reason: string;
}

export interface TwoPlans {
  driven: PlanFigures;
  planned: PlanFigures;
}

/** The fleet's plan beside the one that a sheet says was driven. */
export interface Comparison extends TwoPlans {
  notDriven: LeftOut[];
  notPlanned: LeftOut[];
  /** Both plans for just the orders that both serve. Absent if there are no such two. */
  alike?: TwoPlans;
  /** The difference of those two costs; negative where the fleet's plan is dearer. */
  saving?: number;
}

export interface ComparisonTable {
  title: string;
  heads: string[];
  rows: { cells: string[]; isPart: boolean }[];
}

const RULES = {
  window: "Windows missed",
  load: "Overloads",
  truck: "On a truck not fit for it",
  shift: "Duties outside the shift",
  hours: "Hours and breaks",
};
export const PLAN_NAMES = { driven: "As driven", planned: "haulbid" };
const LEAST_SAVING = 0.005;

type Line = [name: string, digits: 0 | 1 | 2, of: (figures: PlanFigures) => number, isPart?: true];

function linesOf({ driven, planned }: TwoPlans): Line[] {
  const partOf = (name: string, { costParts }: PlanFigures): number => new Map(namedParts(costParts)).get(name) ?? 0;
  const partNames = new Set([driven, planned].flatMap(({ costParts }) => namedParts(costParts).map(([name]) => name)));
  const rules = Object.entries(RULES)
    .map(
      ([kind, name]): Line => [
        name,
        0,
        ({ broken }) => broken.filter(({ rule }): boolean => rule === kind).length,
        true,
      ],
    )
    .filter(([, , count]): boolean => count(driven) + count(planned) > 0);
  return [
    ["Orders served", 0, ({ orders }) => orders],
    ["Trucks used", 0, ({ trucks }) => trucks],
    ["Duties", 0, ({ duties }) => duties],
    ["Kilometres", 1, ({ km }) => km],
    ["Hours on duty", 1, ({ dutySeconds }) => dutySeconds / 3600],
    ["Cost", 2, ({ cost }) => cost],
    ...[...partNames].map((name): Line => [name, 2, (figures) => partOf(name, figures), true]),
    ["Late stops", 0, ({ lateStops }) => lateStops],
    ["Hours late", 1, ({ lateSeconds }) => lateSeconds / 3600],
    ["Rules broken", 0, ({ broken }) => broken.length],
    ...rules,
  ];
}

function signed(value: number, digits: 0 | 1 | 2): string {
  const size = figure(Math.abs(value), digits);
  return /[1-9]/.test(size) ? `${value < 0 ? "−" : "+"}${size}` : "0";
}

function tableOf(title: string, plans: TwoPlans, isAlike: boolean): ComparisonTable {
  const rows = linesOf(plans).map(([name, digits, of, isPart = false]): ComparisonTable["rows"][number] => {
    const [driven, planned] = [of(plans.driven), of(plans.planned)];
    const difference = isAlike ? [signed(planned - driven, digits)] : [];
    return { cells: [name, figure(driven, digits), figure(planned, digits), ...difference], isPart };
  });
  return { title, heads: [PLAN_NAMES.driven, PLAN_NAMES.planned, ...(isAlike ? ["Difference"] : [])], rows };
}

/** Only plans for the same orders get a column of differences. */
export function tablesOf(comparison: Comparison): ComparisonTable[] {
  const { driven, alike, notDriven, notPlanned } = comparison;
  if (notDriven.length + notPlanned.length === 0) return [tableOf("All orders", comparison, true)];
  const wholes = driven.orders > 0 ? [tableOf("Each plan's own orders", comparison, false)] : [];
  return [...wholes, ...(alike ? [tableOf("Orders that both serve", alike, true)] : [])];
}

/** What may be claimed, and no more. */
export function verdictOf({ alike, saving, driven, notDriven, notPlanned }: Comparison): string[] {
  const orders = (count: number): string => `${figure(count)} ${count === 1 ? "order" : "orders"}`;
  const caveats = [
    notDriven.length > 0 && `The sheet does not tell how ${orders(notDriven.length)} went.`,
    notPlanned.length > 0 && `haulbid found no way to serve ${orders(notPlanned.length)} within the rules.`,
  ].filter((text): text is string => text !== false);
  if (!alike || saving === undefined) {
    const cause =
      driven.orders > 0 ? "the two plans do not serve the same orders" : "nothing could be priced as driven";
    return [`No saving is stated: ${cause}.`, ...caveats];
  }
  const share = alike.driven.cost > 0 ? ` (${figure((100 * Math.abs(saving)) / alike.driven.cost, 1)} %)` : "";
  const amount = `${figure(Math.abs(saving), 2)}${share} ${saving > 0 ? "less" : "more"} than`;
  const scope = caveats.length > 0 ? `For the ${orders(alike.driven.orders)} that both serve, ` : "";
  const isUnpriced = alike.driven.broken.length + alike.planned.broken.length > 0;
  return [
    `${scope}haulbid's plan costs ${Math.abs(saving) < LEAST_SAVING ? "the same as" : amount} the plan as driven.`,
    ...caveats,
    ...(isUnpriced ? ["A broken rule is counted, and not priced."] : []),
  ];
}
