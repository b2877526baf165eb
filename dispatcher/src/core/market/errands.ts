import { type Backlog, byClaim, type HeldLot, hasExpired } from "./backlog.ts";
import { type Obstacle, obstacleIn } from "./obstacle.ts";
import type { News } from "./truck-news.ts";

/** A round of questions to one truck about held orders. */
interface Errand {
  obstacles: Obstacle[];
  /** How far it goes after a page that brought no order back to the auction. */
  goesOn: "to the end" | "while idle" | "no further";
}

/** The first that is due goes first. */
const ERRANDS = {
  idle: { obstacles: ["work", "bid", "reach"], goesOn: "while idle" },
  sample: { obstacles: ["work", "bid", "reach"], goesOn: "no further" },
  way: { obstacles: ["road", "reach", "calendar"], goesOn: "to the end" },
  calendar: { obstacles: ["calendar", "reach"], goesOn: "to the end" },
  refit: { obstacles: ["outfit", "road", "reach", "calendar", "work", "bid"], goesOn: "to the end" },
  unasked: { obstacles: ["unasked"], goesOn: "to the end" },
} satisfies Record<string, Errand>;
type Name = keyof typeof ERRANDS;
const NAMES = Object.keys(ERRANDS) as Name[];

const CALLED_FOR: Record<News, Name[]> = {
  refitted: ["refit", "unasked"],
  way: ["way", "sample"],
  calendar: ["calendar", "sample"],
  idle: ["idle"],
  freed: ["sample", "unasked"],
  stirred: ["sample", "unasked"],
};

/** A truck prices one page at a time, so a new order waits for at most this many held ones. */
const SMALLEST_PAGE = 5;
const LARGEST_PAGE = 20;

export interface Page {
  errand: Name | "missed";
  lots: HeldLot[];
}

/** What one truck has yet to be asked about the backlog. */
export class Errands {
  /** Each with its lots, the next one last. They are chosen when the errand's turn comes. */
  private readonly due = new Map<Name, HeldLot[] | undefined>();
  private readonly missed = new Set<HeldLot>();
  /** Lets samples take turns among equal claims. */
  private readonly sampledAt = new WeakMap<HeldLot, number>();
  private samples = 0;
  private pageSize = SMALLEST_PAGE;

  constructor(
    private readonly truck: string,
    private readonly backlog: Backlog,
  ) {}

  add(news: News): void {
    for (const name of CALLED_FOR[news]) this.due.set(name, undefined);
  }

  /** For lots whose answer is older than the truck's last change, or was lost. */
  addMissed(lots: HeldLot[]): void {
    for (const lot of lots) this.missed.add(lot);
  }

  nextPage(now: number): Page | undefined {
    const missed: HeldLot[] = [];
    for (const lot of this.missed) {
      if (missed.length === SMALLEST_PAGE) break;
      this.missed.delete(lot);
      if (this.backlog.has(lot)) missed.push(lot);
    }
    if (missed.length > 0) return { errand: "missed", lots: missed };
    for (const errand of NAMES) {
      const lots = this.due.has(errand) ? this.takeFrom(errand, now) : [];
      if (lots.length > 0) return { errand, lots };
      this.due.delete(errand);
    }
    this.pageSize = SMALLEST_PAGE;
    return undefined;
  }

  noteAnswer({ errand }: Page, hasYielded: boolean, isIdle: boolean): void {
    this.pageSize = hasYielded ? Math.min(2 * this.pageSize, LARGEST_PAGE) : SMALLEST_PAGE;
    // An errand with no lots has been called for anew since this page went out.
    if (errand === "missed" || hasYielded || !this.due.get(errand)) return;
    const { goesOn } = ERRANDS[errand];
    if (goesOn === "no further" || (goesOn === "while idle" && !isIdle)) this.due.delete(errand);
  }

  private takeFrom(errand: Name, now: number): HeldLot[] {
    const queue = this.due.get(errand) ?? this.lotsFor(errand, now);
    this.due.set(errand, queue);
    const lots: HeldLot[] = [];
    while (lots.length < this.pageSize && queue.length > 0) {
      const lot = queue.pop() as HeldLot;
      if (this.backlog.has(lot) && this.concerns(errand, lot, now)) lots.push(lot);
    }
    if (errand === "sample") for (const lot of lots) this.sampledAt.set(lot, ++this.samples);
    // The idle truck is asked about all that a sample would show it.
    if (errand === "idle" && lots.length > 0) this.due.delete("sample");
    return lots;
  }

  private lotsFor(errand: Name, now: number): HeldLot[] {
    const lots: { lot: HeldLot; sampledAt: number }[] = [];
    for (const lot of this.backlog.all()) {
      if (this.concerns(errand, lot, now)) lots.push({ lot, sampledAt: this.sampledAt.get(lot) ?? 0 });
    }
    lots.sort((a, b) => byClaim(a.lot, b.lot) || a.sampledAt - b.sampledAt);
    return lots.map(({ lot }) => lot).reverse();
  }

  private concerns(errand: Name, lot: HeldLot, now: number): boolean {
    const obstacle = obstacleIn(lot.listing.bidOf(this.truck));
    if (obstacle === "reach" && hasExpired(lot, now)) return false;
    return (ERRANDS[errand] as Errand).obstacles.includes(obstacle);
  }
}
