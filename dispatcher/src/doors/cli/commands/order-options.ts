import { numberOption } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { amountOption, countOption, listOption } from "../options.ts";

const TIMES_HELP = `
Times:
  14:30 (today), "tomorrow 14:30", "monday 14:30", +2h (from now on the fleet's
  clock), or 2027-01-13T14:30 (local unless a zone is given). A window may leave
  a side open, and need name its day only once: "tomorrow 08:00..12:00".`;

/** Adds the flags that describe an order, and returns their names. */
export function addOrderOptions(command: Command): string[] {
  const earlier = command.options.length;
  command
    .addHelpText("after", TIMES_HELP)
    .optionsGroup("The order:")
    .option("--from <place>", "the pickup: a place's name, or lat,lon")
    .option("--to <place>", "the delivery: a place's name, or lat,lon")
    .option("--load <measure=amount>", "the whole order's size; repeat for each measure", listOption)
    .option("--pieces <n>", "equal pieces that may travel apart (default: 1)", countOption)
    .option("--revenue <amount>", "what the order earns (default: 0)", amountOption)
    .option(
      "--priority <n>",
      "where not all orders fit, a higher one goes first (default: 0)",
      numberOption(-1000, 1000, { whole: true }),
    )
    .option("--subcontract-cost <amount>", "what it costs to give the whole order to another carrier", amountOption)
    .option("--pickup-window <time..time>", "when loading must begin; repeat if any of several will do", listOption)
    .option("--delivery-window <time..time>", "when unloading must begin; likewise", listOption)
    .option("--due <time>", "a later delivery is allowed, at a cost")
    .option("--late-cost <amount>", "that cost, per hour (default: the fleet's)", amountOption)
    .option("--pickup-service <duration>", "how long loading takes, such as 15m")
    .option("--delivery-service <duration>", "how long unloading takes")
    .option("--needs <skill>", "a skill that the truck must have; repeat for more", listOption)
    .option("--truck <id>", "the only truck that may take it")
    .option("--min-pieces <n>", "its smallest part", countOption)
    .option("--max-trucks <n>", "the most trucks that may share it", countOption)
    .option("--customer <name>", "who it is for (default: the saved place's)")
    .option("--goods <text>", "what is carried");
  for (const job of ["pickup", "delivery"]) {
    command
      .option(`--${job}-address <text>`, "for the driver (default: the saved place's)")
      .option(`--${job}-contact <name>`, "whom to ask for")
      .option(`--${job}-phone <number>`, "whom to call")
      .option(`--${job}-note <text>`, "anything else that the driver should know");
  }
  return command.options.slice(earlier).map((option): string => option.attributeName());
}
