import { type Insertion, TIE } from "../shortlist.ts";
import type { Draft } from "./draft.ts";

/** What each bundle is known to cost at least on each route. Most routes outlast many steps, and need no second look. */
export class Floors {
  private readonly prices: Float64Array;
  private readonly editions: Int32Array;

  constructor(
    private readonly draft: Draft,
    bundles: number,
  ) {
    this.prices = new Float64Array(bundles * draft.routes.length);
    this.editions = new Int32Array(this.prices.length).fill(-1);
  }

  mayBeat(bundle: number, route: number, best: Insertion): boolean {
    const cell = bundle * this.draft.routes.length + route;
    return this.editions[cell] !== this.draft.editionOf(route) || this.prices[cell] < best.price - TIE;
  }

  /** The route has nothing below `best`. */
  note(bundle: number, route: number, best: Insertion): void {
    const edition = this.draft.editionOf(route);
    if (edition === 0) return;
    const cell = bundle * this.draft.routes.length + route;
    this.editions[cell] = edition;
    this.prices[cell] = best.price;
  }
}
