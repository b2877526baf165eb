import { UsageError } from "@haulbid/shared/input/errors";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { dayField } from "../../../features/board/day.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import type { Line } from "../text/layout.ts";
import { loadingLines, sheetLines } from "../text/paper-text.ts";
import { planLines } from "../text/plan-text.ts";
import { outputWidth, printJson, printLines } from "./output.ts";
import { readPages, withOperator } from "./requests.ts";

type Flags = DataFlags & { day?: string };

const DAYS_FROM_TODAY = new Map([
  ["yesterday", -1],
  ["today", 0],
  ["tomorrow", 1],
]);

async function dateOf(operator: Operator, text = "today"): Promise<string | undefined> {
  const days = DAYS_FROM_TODAY.get(text);
  if (days === 0) return undefined;
  if (days === undefined) {
    if (dayField.safeParse(text).success) return text;
    throw new UsageError(`--day: "${text}" is not a day. Write 2027-01-13, today, tomorrow or yesterday.`);
  }
  const { day: today } = await operator.run("plan.show", { trucks: [] });
  return new Date(Date.parse(today) + days * DAY_SECONDS * 1000).toISOString().slice(0, 10);
}

function view<Result>(
  flags: Flags,
  read: (operator: Operator, day: string | undefined) => Promise<Result>,
  lines: (result: Result, width: number) => Line[],
): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await read(operator, await dateOf(operator, flags.day));
    if (flags.json) printJson(result);
    else printLines(lines(result, outputWidth()));
  });
}

export function showPlan(named: string[], flags: Flags): Promise<void> {
  const trucks = named.length > 0 ? named : undefined;
  return view(
    flags,
    (operator, day) => readPages("trucks", (page) => operator.run("plan.show", { day, trucks, ...page })),
    planLines,
  );
}

export function showRunSheet(truck: string, flags: Flags): Promise<void> {
  return view(flags, (operator, day) => operator.run("plan.sheet", { truck, day }), sheetLines);
}

export function showLoadingList(truck: string, flags: Flags): Promise<void> {
  return view(flags, (operator, day) => operator.run("plan.loading", { truck, day }), loadingLines);
}
