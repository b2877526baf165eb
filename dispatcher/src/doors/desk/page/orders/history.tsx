import type { VNode } from "preact";
import type { Share } from "../../../../core/ledger/records.ts";
import type { EventView } from "../../../../features/orders/order-views.ts";
import { today } from "../state/fleet.ts";
import { amount, joined, kilometres, moment, money } from "../text/format.ts";
import { orderWords } from "../text/orders.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { ChangeList } from "../ui/change-list.tsx";
import { BidTable } from "./bid-table.tsx";

function sharesText(shares: Share[]): string {
  return joined(shares.map(({ truck, pieces }): string => `${truck}\u00a0(${amount(pieces)})`));
}

function headline(event: EventView): string {
  const words = t().events;
  switch (event.kind) {
    case "added":
    case "cancelled":
      return words[event.kind];
    case "edited":
    case "reopened":
      return orderWords().events[event.kind];
    case "recorded":
      return orderWords().events[event.what](event.truck, t().pieces(event.pieces));
    case "held":
      return event.bidCount > 0 ? words.heldWithBids : words.held;
    case "awarded":
      return event.winners.length > 1 ? words.split(sharesText(event.winners)) : words.awarded(event.winners[0].truck);
    case "traded":
      return words.traded(sharesText(event.from), sharesText(event.to));
    case "declined":
      return words.declined(event.truck);
    case "reserved":
      return event.truck === null ? words.unreserved : words.reserved(event.truck);
    case "short":
      return words[event.refused ? "refused" : "short"](event.truck, event.pieces);
    default:
      return words[event.kind](event.truck, event.pieces);
  }
}

function detail(event: EventView): string {
  const words = t().events;
  if (event.kind === "traded") {
    return event.savedCost > 0 ? words.saved(money(event.savedCost), kilometres(event.savedKm)) : words.gathered;
  }
  if (event.kind === "awarded" && event.trade !== undefined) return words.roomMade;
  const parts = [
    "place" in event && event.place,
    "why" in event && event.why && sentence(event.why),
    "cost" in event && event.cost !== undefined && orderWords().paid(money(event.cost)),
    "byDriver" in event && orderWords().events.byDriver,
    "note" in event && event.note,
    "receiver" in event && event.receiver && t().receivedBy(event.receiver),
    "to" in event && event.to && words.cargoTo(event.to),
  ];
  return joined(parts, " · ");
}

export function History({ events }: { events: EventView[] }): VNode {
  return (
    <section aria-label={t().history}>
      <h3>{t().history}</h3>
      <ol class="history">
        {events.map(
          (event, index): VNode => (
            <li key={index}>
              <time>{moment(event.time, today.value)}</time>
              <div>
                {headline(event)}
                {event.by !== undefined && <span class="faint"> · {orderWords().events.by(event.by)}</span>}
                {event.kind === "edited" && <ChangeList changes={event.changes} />}
                <p class="hint">{detail(event)}</p>
              </div>
              {"bids" in event && !("trade" in event && event.trade) && <BidTable {...event} />}
            </li>
          ),
        )}
      </ol>
    </section>
  );
}
