import { type Command, Option } from "commander";
import { amountOption, listOption } from "../options.ts";

const HELP = `
Hours:
  eu or us, or drive-before-break=4h30m,break=45m,drive-per-day=9h,day-length=13h,daily-rest=11h
  with split-break=15m+30m and drive-per-week=56h if wanted. eu,drive-per-day=10h changes one limit.
Margins:
  before-close, before-due, in-hand, longest-idle and reserve; see docs/working-day.md.`;

export function addWorkingDayOptions(command: Command): Command {
  return command
    .addHelpText("after", HELP)
    .optionsGroup("Its working day:")
    .option("--cost-per-hour <amount>", "the wage, for each hour on duty", amountOption)
    .option("--cost-per-shift <amount>", "a charge for each duty begun", amountOption)
    .option("--hours <limits>", "the driver's limits: eu, us or your own", listOption)
    .option("--calendar <week>", 'its shifts, such as "Mon-Fri 06:00-16:00; Sat 07:00-12:00"', listOption)
    .option("--except <date=times>", "such as 2026-12-25=off or 2026-12-24=06:00-12:00; repeat for more", listOption)
    .addOption(
      new Option("--shift <from-until>", "instead, the same hours every day, such as 08:00-18:00").conflicts(
        "calendar",
      ),
    )
    .option("--break <window=duration>", "a daily break, such as 11:00-13:00=30m; repeat for more", listOption)
    .option("--nights-away", "it may stop anywhere for the night")
    .option("--time-zone <zone>", "of those times, such as Europe/Berlin (default: the dispatcher's)")
    .option("--margin <name=duration>", "time kept in hand, such as reserve=15m; repeat for more", listOption);
}
