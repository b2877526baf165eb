import type { BidStep } from "@haulbid/shared/protocol/auction";
import type { Share, TruckBid } from "../../../core/ledger/records.ts";
import type { EventView } from "../../../features/orders/order-views.ts";
import { changesText } from "./change-text.ts";
import { indented, type Line, type Span, type Tone, table, toned } from "./layout.ts";
import { savingText } from "./trade-text.ts";
import { amount, counted, joined, moment, money } from "./wording.ts";

const EVENT_TONES: Partial<Record<EventView["kind"], Tone>> = {
  awarded: "good",
  traded: "busy",
  edited: "busy",
  recorded: "warning",
  held: "warning",
  declined: "warning",
  returned: "warning",
  corrected: "warning",
  withdrawn: "warning",
  short: "bad",
  stranded: "bad",
  delivered: "good",
};

function sharesText(shares: Share[]): string {
  return joined(shares.map(({ truck, pieces }): string => `${truck} (${amount(pieces)})`));
}

function answersText({ bidCount, refusalCount }: { bidCount: number; refusalCount: number }): string {
  return joined([bidCount > 0 && counted(bidCount, "bid"), refusalCount > 0 && counted(refusalCount, "refusal")]);
}

function eventText(event: EventView, now: number): string {
  switch (event.kind) {
    case "awarded": {
      const [first] = event.winners;
      if (event.by !== undefined)
        return `${counted(first.pieces, "piece")} given to ${first.truck}, adding ${money(first.price)} to its route`;
      const winners = event.winners.map(
        ({ truck, pieces, price }): string => `${truck} wins ${counted(pieces, "piece")} for ${money(price)}`,
      );
      return `${joined(winners)} (${answersText(event) || "in a trade"})`;
    }
    case "held":
      return `${event.bidCount > 0 ? "no bid was taken" : "no truck could take it"} (${answersText(event) || "none online"})`;
    case "declined":
      return `${event.truck} declined the offer: ${event.reason}`;
    case "returned":
      return `${event.truck} gave back ${counted(event.pieces, "piece")}: ${event.reason}`;
    case "traded":
      return `${sharesText(event.from)} → ${sharesText(event.to)}; trade ${event.trade} ${savingText(event)}`;
    case "corrected":
      return `${event.truck} had already collected ${counted(event.pieces, "piece")}, and keeps the cargo`;
    case "added":
      return "received";
    case "withdrawn":
      return `${counted(event.pieces, "piece")} taken from ${event.truck}: ${event.reason}`;
    case "reserved":
      return event.truck === null ? "open to any truck" : `reserved for ${event.truck}`;
    case "collected":
      return `${event.truck} ${event.handOver ? "took over" : "loaded"} ${counted(event.pieces, "piece")} at ${event.place}`;
    case "delivered":
      return `${event.truck} delivered ${counted(event.pieces, "piece")}${event.receiver ? ` to ${event.receiver}` : ""}${event.place ? ` at ${event.place}` : ""}`;
    case "short": {
      const what = `${counted(event.pieces, "piece")} ${event.refused ? "refused" : "missing"}`;
      return joined([`${event.truck}: ${what} at ${event.loading ? "loading" : "unloading"}`, event.note], ": ");
    }
    case "stranded":
      return `${event.truck} cannot carry ${counted(event.pieces, "piece")} on from ${event.place}: ${event.reason}`;
    case "kept":
      return `${event.truck} keeps ${counted(event.pieces, "piece")} after all`;
    case "left":
      return `${event.truck} handed over ${counted(event.pieces, "piece")} at ${event.place}`;
    case "taken-back":
      return `${event.truck} took ${counted(event.pieces, "piece")} back to ${event.place}`;
    case "edited":
      return `edited: ${changesText(event.changes, now)}`;
    case "reopened":
      return "reopened";
    case "recorded": {
      const [{ truck, cost = 0, note }, pieces] = [event, counted(event.pieces, "piece")];
      const texts = {
        subcontracted: `${pieces} given to ${truck} for ${money(cost)}`,
        "not-collected": `put right: ${truck} does not have ${pieces}`,
        "not-delivered": `put right: ${truck} has not delivered ${pieces}`,
        "not-unloaded": `put right: ${truck} still has ${pieces} on board`,
        "not-short": `put right: ${truck} takes back its shortfall of ${pieces}`,
      };
      return joined([texts[event.what], event.byDriver ? "by its driver" : note], ": ");
    }
    case "cancelled":
      return event.to === undefined ? "cancelled" : `cancelled; its cargo goes to ${event.to}`;
    default:
      // A newer dispatcher may know more kinds.
      return (event as EventView).kind;
  }
}

export function eventSummary(event: EventView, now = event.time): Span {
  return toned(
    EVENT_TONES[event.kind],
    joined([eventText(event, now), event.by !== undefined && `(by ${event.by})`], " "),
  );
}

function stepRows(truck: Span, steps: BidStep[]): { truck: Span; step: BidStep }[] {
  return steps.map((step, index): { truck: Span; step: BidStep } => ({ truck: index === 0 ? truck : "", step }));
}

export function bidLines(bids: TruckBid[], winners: Share[]): Line[] {
  const won = (truck: string): boolean => winners.some((winner): boolean => winner.truck === truck);
  const rows = bids.flatMap(({ truck, steps }): ReturnType<typeof stepRows> => {
    return stepRows(won(truck) ? toned("good", `${truck} ✓`) : truck, steps);
  });
  const slot = (leaves: string, rejoins: string | null): string => `${leaves} … ${rejoins ?? "(end)"}`;
  const steps = table(
    [
      { title: "TRUCK", cell: ({ truck }): Span => truck },
      { title: "UP TO", numeric: true, cell: ({ step }): string => amount(step.pieces) },
      { title: "PRICE", numeric: true, cell: ({ step }): string => money(step.price) },
      { title: "TRIPS", numeric: true, cell: ({ step }): string => (step.trips > 1 ? String(step.trips) : "") },
      { title: "PICKUP BETWEEN", cell: ({ step: { points } }): string => slot(points[0], points[1]) },
      { title: "DELIVERY BETWEEN", cell: ({ step: { points } }): string => slot(points[2], points[3]) },
    ],
    rows,
  );
  const refusals = bids
    .filter((bid): boolean => bid.steps.length === 0)
    .map(({ truck, refusal = "no reason given" }): Line => [truck, toned("faint", " refused: "), refusal]);
  return [...(rows.length > 0 ? steps : []), ...refusals];
}

/** Each event, and under an auction the answers of the trucks. */
export function historyLines(events: EventView[], now: number): Line[] {
  return events.flatMap((event): Line[] => {
    const headline = [`${moment(event.time, now)}  `, eventSummary(event, now)];
    if (!("bids" in event)) return [headline];
    const hidden = event.bidCount + event.refusalCount - event.bids.length;
    const lines = bidLines(event.bids, event.kind === "awarded" ? event.winners : []);
    if (hidden > 0) lines.push([toned("faint", `and ${counted(hidden, "more truck")}`)]);
    return [headline, ...indented(lines, "00:00  ".length)];
  });
}
