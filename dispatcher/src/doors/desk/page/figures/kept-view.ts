import type { Grouping } from "../../../../core/ledger/sums.ts";
import type { ChosenPeriod } from "./period.ts";

export interface FiguresView {
  by: Grouping;
  period: ChosenPeriod;
}

const KEY = "haulbid/1/figures";

/** What this tab showed before a reload. Where storage is barred, nothing is kept. */
export function keptView(): FiguresView | undefined {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

export function keepView(view: FiguresView | undefined): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(view ?? null));
  } catch {}
}
