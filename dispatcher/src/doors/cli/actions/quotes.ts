import { UsageError } from "@haulbid/shared/input/errors";
import type { Quote } from "../../../features/quotes/quote.ts";
import { FLAG_OF_ORDER_FIELD, type OrderFlags, orderFromFlags } from "../input/order-flags.ts";
import { blameFlags } from "../input/values.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { bidLines } from "../text/event-text.ts";
import { type Line, toned } from "../text/layout.ts";
import { counted, joined, money } from "../text/wording.ts";
import { printJson, printLines } from "./output.ts";
import { withOperator } from "./requests.ts";

type QuoteFlags = DataFlags & OrderFlags & { maxBids: number };

const FLAG_OF_FIELD = Object.fromEntries(
  Object.entries(FLAG_OF_ORDER_FIELD).flatMap(([field, flag]): string[][] => [
    [field, flag],
    [`order.${field}`, flag],
  ]),
);

async function askForQuote(operator: Operator, flags: QuoteFlags): Promise<Quote> {
  const { now } = await operator.run("fleet.status", {});
  try {
    return await operator.run("order.quote", { order: orderFromFlags("quote", flags, now), maxBids: flags.maxBids });
  } catch (error) {
    throw blameFlags(error, FLAG_OF_FIELD);
  }
}

function quoteLines({ price, winners, reason, bids, bidCount, refusalCount }: Quote, revenue?: number): Line[] {
  const shares = winners.map(
    ({ truck, pieces, price }): string => `${truck} takes ${counted(pieces, "piece")} for ${money(price)}`,
  );
  const outcome =
    price === undefined
      ? toned("warning", `No truck can take it now: ${reason}.`)
      : toned(
          "good",
          `It would cost ${money(price)}${revenue === undefined ? "" : ` and leave ${money(revenue - price)}`}: ${joined(shares)}.`,
        );
  const hidden = bidCount + refusalCount - bids.length;
  const more = hidden > 0 ? [[toned("faint", `and ${counted(hidden, "more truck")}`)]] : [];
  return [[outcome, " Nothing was placed."], ...bidLines(bids, winners), ...more];
}

export function quoteOrder(flags: QuoteFlags): Promise<void> {
  if (flags.from === undefined || flags.to === undefined || flags.load === undefined) {
    throw new UsageError("Give --from, --to and --load. `haulbid order quote --help` has an example.");
  }
  return withOperator(flags, async (operator): Promise<void> => {
    const quote = await askForQuote(operator, flags);
    if (flags.json) printJson(quote);
    else printLines(quoteLines(quote, flags.revenue));
  });
}
