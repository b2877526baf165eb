import type { Grouping } from "../../../../core/ledger/sums.ts";
import { recall, remember } from "../state/kept.ts";
import type { ChosenPeriod } from "./period.ts";

export interface FiguresView {
  by: Grouping;
  period: ChosenPeriod;
}

/** What this tab showed before a reload, if the figures were open. */
export function keptView(): FiguresView | undefined {
  const kept = recall("figures");
  return kept ? JSON.parse(kept) : undefined;
}

export function keepView(view: FiguresView | undefined): void {
  remember("figures", view ? JSON.stringify(view) : "");
}
