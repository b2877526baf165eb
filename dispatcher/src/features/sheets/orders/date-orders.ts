import { because } from "@haulbid/shared/reasons/reason";
import { Fault } from "../fault.ts";
import { CHOICES } from "../options.ts";
import type { DateOrder, WrittenDate } from "../values/dates.ts";

/** Works out from all the dates of a file whether the day or the month comes first. */
export class DateOrders {
  /** The orders in which every date so far exists. */
  private readonly possible: Record<"dots" | "dashes" | "other", readonly DateOrder[]> = {
    dots: CHOICES.dateOrder,
    dashes: CHOICES.dateOrder,
    other: CHOICES.dateOrder,
  };

  constructor(private readonly stated: DateOrder | undefined) {}

  note({ style, readings }: WrittenDate): void {
    if (style === "plain") return;
    this.possible[style] = this.possible[style].filter((order): boolean => readings[order] !== undefined);
  }

  /** The date's midnight, as a clock's reading. */
  read({ style, readings }: WrittenDate, inHeader?: DateOrder): number {
    if (style === "plain") return readings.ymd as number;
    const stated = this.stated ?? inHeader;
    if (stated) {
      if (readings[stated] === undefined) throw new Fault("value", because(`sheet.not-${stated}`));
      return readings[stated];
    }
    const possible = this.possible[style];
    if (style === "dots" && possible.includes("dmy")) return readings.dmy as number;
    // Only with dashes, as in 27-01-13, do people often put a year of two digits first.
    const likely =
      possible.length > 1 && style !== "dashes" ? possible.filter((order): boolean => order !== "ymd") : possible;
    const days = new Set(likely.map((order): number => readings[order] as number));
    if (days.size === 1) return [...days][0];
    const parts = because(likely.includes("ymd") ? "sheet.year-day-or-month" : "sheet.day-or-month");
    const why = because(days.size === 0 ? "sheet.dates-disagree" : "sheet.unclear-date-order", { parts });
    const choices = CHOICES.dateOrder.filter((order): boolean => order !== "ymd" || possible.includes(order));
    throw new Fault("date-order", why, { option: { name: "dateOrder", choices } });
  }
}
