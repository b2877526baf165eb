import { UsageError } from "@haulbid/shared/input/errors";
import type { Quote } from "../../../features/quotes/quote.ts";
import { FLAG_OF_ORDER_FIELD, type OrderFlags, orderFromFlags } from "../input/order-flags.ts";
import { blameFlags } from "../input/values.ts";
import type { Operator } from "../operator.ts";
import type { DataFlags } from "../options.ts";
import { bidLines } from "../text/event-text.ts";
import { facts, type Line, toned } from "../text/layout.ts";
import { counted, duration, joined, moment, money } from "../text/wording.ts";
import { printJson, printLines, warnOfMistakes } from "./output.ts";
import { withOperator } from "./requests.ts";

type QuoteFlags = DataFlags & OrderFlags & { maxBids: number };

const FLAG_OF_FIELD = Object.fromEntries(
  Object.entries(FLAG_OF_ORDER_FIELD).flatMap(([field, flag]): string[][] => [
    [field, flag],
    [`order.${field}`, flag],
  ]),
);

async function askForQuote(operator: Operator, flags: QuoteFlags, now: number): Promise<Quote> {
  try {
    return await operator.run("order.quote", { order: orderFromFlags("quote", flags, now), maxBids: flags.maxBids });
  } catch (error) {
    throw blameFlags(error, FLAG_OF_FIELD);
  }
}

function outlookLines({ price, pickupAt, deliveryAt, lateSeconds, costParts }: Quote, now: number): Line[] {
  if (price === undefined) return [];
  if (pickupAt === undefined || deliveryAt === undefined || !costParts)
    return [[toned("faint", "A truck gave no times; its unit may need an upgrade.")]];
  const arrival = `~${moment(deliveryAt, now)}`;
  return facts([
    ["Pickup", `~${moment(pickupAt, now)}`],
    ["Arrival", lateSeconds ? toned("bad", `${arrival}, ${duration(lateSeconds)} late`) : arrival],
    ["Cost", joined(Object.entries(costParts).map(([part, cost]): string => `${part} ${money(cost)}`))],
  ]);
}

function quoteLines(quote: Quote, now: number, revenue?: number): Line[] {
  const { price, winners, reason, bids, bidCount, refusalCount } = quote;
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
  return [[outcome, " Nothing was placed."], ...outlookLines(quote, now), ...bidLines(bids, winners), ...more];
}

export function quoteOrder(flags: QuoteFlags): Promise<void> {
  if (flags.from === undefined || flags.to === undefined || flags.load === undefined) {
    throw new UsageError("Give --from, --to and --load. `haulbid order quote --help` has an example.");
  }
  return withOperator(flags, async (operator): Promise<void> => {
    const { now } = await operator.run("fleet.status", {});
    const quote = await askForQuote(operator, flags, now);
    warnOfMistakes("", quote.warnings);
    if (flags.json) printJson(quote);
    else printLines(quoteLines(quote, now, flags.revenue));
  });
}
