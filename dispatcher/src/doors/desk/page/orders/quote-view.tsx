import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Quote } from "../../../../features/quotes/quote.ts";
import { today } from "../state/fleet.ts";
import { namedParts } from "../text/cost-parts.ts";
import { duration, joined, moment, money } from "../text/format.ts";
import { orderWords } from "../text/orders.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { Facts } from "../ui/panel.tsx";
import { Notice } from "../ui/states.tsx";
import { BidTable } from "./bid-table.tsx";

function Outlook({ quote: { pickupAt, deliveryAt, lateSeconds, costParts } }: { quote: Quote }): VNode {
  const words = orderWords().quote;
  if (pickupAt === undefined || deliveryAt === undefined || !costParts) return <p class="hint">{words.noTimes}</p>;
  const costs = namedParts(costParts).filter(([, cost]): boolean => money(cost) !== money(0));
  return (
    <>
      {lateSeconds !== undefined && <Notice tone="warn">{words.late(duration(lateSeconds))}</Notice>}
      <Facts
        facts={[
          [words.pickup, moment(pickupAt, today.value)],
          [words.delivery, moment(deliveryAt, today.value)],
        ]}
      />
      <Facts
        wide
        facts={[
          [
            t().figures.costByParts,
            joined(
              costs.map(([name, cost]) => `${name.toLowerCase()} ${money(cost)}`),
              " · ",
            ),
          ],
        ]}
      />
    </>
  );
}

export function QuoteView({ quote }: { quote: Quote }): VNode {
  const section = useRef<HTMLElement>(null);
  useEffect((): void => void section.current?.scrollIntoView({ block: "nearest" }), [quote]);
  const words = t();
  // The table gives each refusal already.
  const allRefused = quote.bidCount === 0;
  return (
    <section ref={section} aria-label={words.quote}>
      <h3>{words.quote}</h3>
      {quote.price === undefined ? (
        <Notice tone="warn">
          {words.quoteFailed} {quote.why && !allRefused && sentence(quote.why)}
        </Notice>
      ) : (
        <Notice tone="good">
          <strong>{words.quotePrice(money(quote.price))}</strong> {words.quoteHint}
        </Notice>
      )}
      {quote.price !== undefined && quote.why && <Notice tone="warn">{sentence(quote.why)}</Notice>}
      {quote.price !== undefined && <Outlook quote={quote} />}
      <BidTable {...quote} />
    </section>
  );
}
