import type { Feature } from "geojson";
import type { OrderRow, Point } from "../../rows.ts";
import { point } from "./features.ts";

function featureOf({ seq, id, state, from }: OrderRow): Feature {
  return { ...point(from.at as Point, { id, place: from.id, held: Number(state === "held") }), id: seq };
}

/** The orders of which nothing has been collected yet, or that still lack a truck, at their pickups. */
export class WaitingMarks {
  private drawn = new Map<number, OrderRow>();

  get count(): number {
    return this.drawn.size;
  }

  /** What has changed since the last call. Handing thousands to the map's worker anew would hold up the page. */
  changesTo(orders: OrderRow[]): { remove: number[]; add: Feature[] } {
    const [before, add] = [this.drawn, [] as Feature[]];
    this.drawn = new Map();
    for (const order of orders) {
      const { seq, state, from } = order;
      if (!from.at || !(state === "open" || state === "held" || state === "awarded")) continue;
      this.drawn.set(seq, order);
      const old = before.get(seq);
      const isSame = old === order || (old && JSON.stringify(featureOf(old)) === JSON.stringify(featureOf(order)));
      if (isSame) before.delete(seq);
      else add.push(featureOf(order));
    }
    return { remove: [...before.keys()], add };
  }
}
