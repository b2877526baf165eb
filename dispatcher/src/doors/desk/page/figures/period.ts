import { midnight } from "../text/format.ts";

export const PERIODS = ["today", "yesterday", "week", "month", "thisMonth", "lastMonth", "all", "days"] as const;

export interface ChosenPeriod {
  name: (typeof PERIODS)[number];
  /** For "days": as a date input gives them. Both days count. */
  first: string;
  last: string;
}

export interface Bounds {
  from: number;
  until: number;
}

const ALL_TIME: Bounds = { from: 0, until: 1e12 };
/** Each period's first day and the day after its last, counted from today. */
const DAYS = { today: [0, 1], yesterday: [-1, 0], week: [-6, 1], month: [-29, 1] };

export function dateText(time: number): string {
  const date = new Date(time * 1000);
  return new Date(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate())).toISOString().slice(0, 10);
}

export const TODAY: ChosenPeriod = { name: "today", first: "", last: "" };

/** In the browser's zone. Undefined while the chosen days make no period. */
export function boundsOf({ name, first, last }: ChosenPeriod, today: number): Bounds | undefined {
  if (name === "all") return ALL_TIME;
  if (name === "days") {
    const [from, lastDay] = [first, last].map((day): number => new Date(`${day}T00:00`).getTime() / 1000);
    return lastDay >= Math.max(0, from) ? { from: Math.max(0, from), until: midnight(lastDay, 1) } : undefined;
  }
  if (name === "thisMonth" || name === "lastMonth") {
    const date = new Date(today * 1000);
    const month = date.getMonth() - Number(name === "lastMonth");
    const [from, until] = [month, month + 1].map((one): number => new Date(date.getFullYear(), one).getTime() / 1000);
    return { from, until };
  }
  const [from, until] = DAYS[name].map((days): number => midnight(today, days));
  return { from, until };
}
