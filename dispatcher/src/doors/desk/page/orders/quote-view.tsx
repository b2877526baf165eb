import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Quote } from "../../../../features/quotes/quote.ts";
import { money } from "../text/format.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { Notice } from "../ui/states.tsx";
import { BidTable } from "./bid-table.tsx";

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
      <BidTable {...quote} />
    </section>
  );
}
