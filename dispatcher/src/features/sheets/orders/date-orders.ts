import { Fault } from "../fault.ts";
import { CHOICES } from "../options.ts";
import type { DateOrder, WrittenDate } from "../values/dates.ts";

const NAMES: Record<DateOrder, string> = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };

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
      if (readings[stated] === undefined) throw new Fault("value", `This is not a date in the order ${NAMES[stated]}.`);
      return readings[stated];
    }
    const possible = this.possible[style];
    if (style === "dots" && possible.includes("dmy")) return readings.dmy as number;
    // Only with dashes, as in 27-01-13, do people often put a year of two digits first.
    const likely =
      possible.length > 1 && style !== "dashes" ? possible.filter((order): boolean => order !== "ymd") : possible;
    const days = new Set(likely.map((order): number => readings[order] as number));
    if (days.size === 1) return [...days][0];
    const cause = days.size === 0 ? "The file's dates disagree on" : "No date in the file shows";
    const choices = CHOICES.dateOrder.filter((order): boolean => order !== "ymd" || possible.includes(order));
    throw new Fault(
      "date-order",
      `${cause} whether ${likely.includes("ymd") ? "the year, " : ""}the day or the month comes first.`,
      {
        option: { name: "dateOrder", choices },
      },
    );
  }
}
