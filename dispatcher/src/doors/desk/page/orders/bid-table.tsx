import type { BidStep } from "@haulbid/shared/protocol/auction";
import type { VNode } from "preact";
import type { Share, TruckBid } from "../../../../core/ledger/records.ts";
import { amount, joined, money } from "../text/format.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { Icon } from "../ui/icon.tsx";
import { LinkTo } from "../ui/panel.tsx";

export const MAX_BIDS_SHOWN = 30;

type Win = Share & { price: number };

interface BidTableProps {
  bids: TruckBid[];
  bidCount: number;
  refusalCount: number;
  winners?: Win[];
}

function stepText({ pieces, price, trips }: BidStep): string {
  return joined([t().bids.step(amount(pieces), money(price)), trips > 1 && `(${t().trips(trips)})`], " ");
}

function BidRow({ bid: { truck, steps, why }, win }: { bid: TruckBid; win?: Win }): VNode {
  const shown = win ?? steps.toSorted((a, b): number => a.price / a.pieces - b.price / b.pieces)[0];
  const others = steps.filter(({ pieces }): boolean => pieces !== shown.pieces);
  return (
    <tbody class={win ? "won" : undefined}>
      <tr>
        <th scope="row">
          <LinkTo kind="truck" id={truck} />
          {win && (
            <span role="img" aria-label={t().bids.won} title={t().bids.won}>
              <Icon name="check" />
            </span>
          )}
        </th>
        {shown ? (
          <>
            <td>{amount(shown.pieces)}</td>
            <td>{money(shown.price)}</td>
          </>
        ) : (
          <td colSpan={2} class="faint">
            {t().bids.refused}
          </td>
        )}
      </tr>
      {(others.length > 0 || why) && (
        <tr class="aside">
          <td colSpan={3}>
            {why ? (
              sentence(why)
            ) : (
              <details>
                <summary>{t().bids.also(others.map(stepText).join(" · "))}</summary>
              </details>
            )}
          </td>
        </tr>
      )}
    </tbody>
  );
}

/** Each truck's answer: what it won, or else its best price per piece, and under that its other steps or its reason. */
export function BidTable({ bids, bidCount, refusalCount, winners = [] }: BidTableProps): VNode {
  const words = t().bids;
  const hidden = bidCount + refusalCount - bids.length;
  if (bids.length === 0) return <p class="faint">{words.none}</p>;
  return (
    <table class="bids">
      <thead>
        <tr>
          <th scope="col">{t().truck}</th>
          <th scope="col">{t().piecesLabel}</th>
          <th scope="col">{words.price}</th>
        </tr>
      </thead>
      {bids.map(
        (bid): VNode => (
          <BidRow key={bid.truck} bid={bid} win={winners.find(({ truck }): boolean => truck === bid.truck)} />
        ),
      )}
      {hidden > 0 && <caption>{words.more(hidden)}</caption>}
    </table>
  );
}
