import type { Share, TruckBid } from "@haulbid/dispatcher/core/ledger/records";
import { roadName } from "@haulbid/dispatcher/doors/cli/text/road-text";
import { savingText } from "@haulbid/dispatcher/doors/cli/text/trade-text";
import type { FleetEvent } from "@haulbid/dispatcher/features/orders/commands";
import type { OrderView } from "@haulbid/dispatcher/features/orders/order-views";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";
import { isLoading } from "@haulbid/shared/model/follow-on";
import type { LiveFleet } from "./live-fleet.ts";
import { counted, describeLoad, describePause } from "./wording.ts";

export interface News {
  time: number;
  kind: "order" | "bids" | "award" | "held" | "trade" | "load" | "unload" | "pause" | "road" | "note";
  text: string;
}

interface Quote {
  text: string;
  perPiece: number;
}

/** More than this between two polls could not be read anyway. */
const MAX_NEWS_PER_POLL = 100;
const BIDS_SHOWN = 5;

/** Rounding first keeps a price a hair below zero from showing as -0.0. */
function money(amount: number): string {
  return (Math.round(amount * 10) / 10).toFixed(1);
}

function describeOrder({ id, load, pickup, delivery, revenue }: OrderView): string {
  const pay = revenue > 0 ? `, pays ${revenue}` : "";
  return `${id}: ${describeLoad(load)}, ${pickup.place.id} → ${delivery.place.id}${pay}`;
}

/** Each truck's first step that carries the whole order, or else its largest; the lowest price per piece first. */
function describeBids(bids: TruckBid[], pieces: number): string {
  const quotes = bids.map(({ truck, steps }): Quote => {
    const step = steps.find((each): boolean => each.pieces >= pieces) ?? steps.at(-1);
    if (!step) return { text: `${truck} declines`, perPiece: Number.MAX_VALUE };
    const text = `${truck} ${money(step.price)}${step.pieces < pieces ? ` for ${step.pieces}` : ""}`;
    return { text, perPiece: step.price / step.pieces };
  });
  return quotes
    .sort((a, b): number => a.perPiece - b.perPiece)
    .map(({ text }): string => text)
    .join(", ");
}

function trucksOf(shares: Share[]): string {
  return shares.map(({ truck }): string => truck).join(" + ");
}

/** What happens in a live fleet, in words: the ledger's events, what the trucks load and unload, and their pauses. */
export class Feed {
  private jobs: News[] = [];
  private newestOrder?: string;
  private lastEvent = 0;
  private lastTrade?: string;
  private closedRoads = new Map<string, string>();
  private readonly pausing = new Set<string>();
  private readonly held = new Set<string>();

  constructor(
    private readonly fleet: LiveFleet,
    private readonly zero: number,
  ) {
    for (const [id, { body }] of fleet.trucks) {
      body.finishedJob.on(({ stop, place, kg }): void => {
        const kind = isLoading(stop.action) ? "load" : "unload";
        const text = `${stop.order}: ${id} at ${place.id}, ${counted(stop.pieces, "piece")}, ${Math.round(kg)} kg`;
        this.jobs.push({ time: fleet.clock.now(), kind, text });
      });
    }
  }

  /** What is new since the last call, earliest first. */
  async poll(trucks: TruckView[]): Promise<News[]> {
    const { events } = await this.fleet.operator.run("event.list", { after: this.lastEvent, limit: MAX_NEWS_PER_POLL });
    this.lastEvent = events[0]?.seq ?? this.lastEvent;
    const news = [
      ...(await this.newOrders()),
      ...(await this.roadNews()),
      ...this.jobs.splice(0),
      ...this.pauseNews(trucks),
    ];
    for (const event of events.toReversed()) news.push(...(await this.describe(event)));
    return news.sort((a, b): number => a.time - b.time);
  }

  private pauseNews(trucks: TruckView[]): News[] {
    const time = this.fleet.clock.now();
    return trucks.flatMap((truck): News[] => {
      const [pause, wasTold] = [describePause(truck, time, this.zero), this.pausing.delete(truck.id)];
      if (pause) this.pausing.add(truck.id);
      return pause && !wasTold ? [{ time, kind: "pause", text: `${truck.id} ${pause}` }] : [];
    });
  }

  private async roadNews(): Promise<News[]> {
    const { roads } = await this.fleet.operator.run("road.list", {});
    const [before, now] = [this.closedRoads, new Map(roads.map((road): [string, string] => [road.id, roadName(road)]))];
    this.closedRoads = now;
    const onlyIn = (these: typeof now, others: typeof now, state: string): News[] =>
      [...these]
        .filter(([id]): boolean => !others.has(id))
        .map(([, name]): News => ({ time: this.fleet.clock.now(), kind: "road", text: `${name} is ${state}` }));
    return [...onlyIn(now, before, "closed"), ...onlyIn(before, now, "open again")];
  }

  private async newOrders(): Promise<News[]> {
    const list = async (limit: number): Promise<OrderView[]> =>
      (await this.fleet.operator.run("order.list", { limit })).orders;
    if ((await list(1))[0]?.id === this.newestOrder) return [];
    const orders = await list(MAX_NEWS_PER_POLL);
    const known = orders.findIndex(({ id }): boolean => id === this.newestOrder);
    this.newestOrder = orders[0].id;
    return orders
      .slice(0, known < 0 ? undefined : known)
      .reverse()
      .map((order): News => ({ time: order.receivedAt, kind: "order", text: describeOrder(order) }));
  }

  private async describe(event: FleetEvent): Promise<News[]> {
    const { time, order } = event;
    const say = (kind: News["kind"], text: string): News => ({ time, kind, text: `${order}: ${text}` });
    switch (event.kind) {
      case "awarded": {
        this.held.delete(order);
        const { events, pieces } = await this.fleet.operator.run("order.show", { id: order, maxBids: BIDS_SHOWN });
        const auction = events.find((each): boolean => each.kind === "awarded" && each.time === time);
        const bids = auction && "bids" in auction ? auction.bids : [];
        const winners = event.winners.map((won): string => {
          return `${won.truck}${won.pieces < pieces ? ` takes ${won.pieces} of ${pieces}` : ""} for ${money(won.price)}`;
        });
        return [say("bids", describeBids(bids, pieces)), say("award", winners.join(", "))];
      }
      case "held": {
        if (this.held.has(order)) return [];
        this.held.add(order);
        const { reason } = await this.fleet.operator.run("order.show", { id: order, maxBids: 0 });
        return [say("held", reason ?? "no truck could take it")];
      }
      case "traded": {
        const saving = event.trade === this.lastTrade ? "in the same trade" : `which ${savingText(event)}`;
        this.lastTrade = event.trade;
        return [say("trade", `${trucksOf(event.from)} → ${trucksOf(event.to)}, ${saving}`)];
      }
      case "declined":
      case "returned":
        return [say("note", `${event.truck} ${event.kind} it: ${event.reason}`)];
      case "stranded":
      case "withdrawn":
        return [
          say(
            "note",
            `${event.kind === "stranded" ? "stranded on" : "withdrawn from"} ${event.truck}: ${event.reason}`,
          ),
        ];
      // Orders and the trucks' own work are shown as they happen.
      case "added":
      case "collected":
      case "delivered":
      case "left":
        return [];
      default:
        return [say("note", event.kind)];
    }
  }
}
