import type { Message } from "@haulbid/shared/protocol/messages";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel, Turn } from "@haulbid/shared/runtime/clock";
import type { DispatcherContext } from "../context.ts";
import type { Auction } from "./auction.ts";
import type { Backlog, HeldLot } from "./backlog.ts";
import { repliesTo } from "./caller.ts";
import { Deadline } from "./deadline.ts";
import { Errands, type Page } from "./errands.ts";
import { obstacleIn } from "./obstacle.ts";
import type { News, TruckNews } from "./truck-news.ts";

/** Nothing waits for the answer, so a unit may take its time over the map. */
const DEADLINE_MS = 10_000;
/** After this many pages with no answer, a truck is left alone until it shows a sign of life. */
const MAX_SILENCES = 3;

interface Asked {
  errands: Errands;
  open?: { call: string; page: Page; cancel: Cancel };
  silences: number;
}

/** Asks trucks again about the held orders that their changes could help: beside the auction, one small page at a time. */
export class Recall implements Behaviour {
  private readonly trucks = new Map<string, Asked>();
  private readonly ready = new Set<string>();
  /** Their bids are being auctioned, and what they win changes their next answers. */
  private readonly bidding = new Set<string>();
  private readonly changedSinceCall = new Set<string>();
  private readonly alarm: Alarm;

  constructor(
    private readonly context: DispatcherContext,
    private readonly backlog: Backlog,
    private readonly news: TruckNews,
    private readonly auction: Pick<Auction, "called" | "revivedSettled">,
  ) {
    this.alarm = new Alarm(context.clock);
  }

  start(): Cancel[] {
    const { bus, fleet } = this.context;
    return [
      this.news.came.on((truck, news) => this.noteNews(truck, news)),
      this.backlog.added.on((lots) => this.noteHeld(lots)),
      this.auction.called.on(() => this.changedSinceCall.clear()),
      this.auction.revivedSettled.on(() => this.goOn()),
      bus.on("bid", (bids, truck) => this.collect(truck, bids)),
      fleet.left.on((truck) => this.takeBack(truck)),
      (): void => this.stop(),
    ];
  }

  private stop(): void {
    this.alarm.clear();
    for (const { open } of this.trucks.values()) open?.cancel();
  }

  private askedOf(truck: string): Asked {
    const asked = this.trucks.get(truck) ?? { errands: new Errands(truck, this.backlog), silences: 0 };
    this.trucks.set(truck, asked);
    return asked;
  }

  private noteNews(truck: string, news: News): void {
    this.changedSinceCall.add(truck);
    if (this.backlog.size === 0) return;
    const asked = this.askedOf(truck);
    asked.errands.add(news);
    asked.silences = 0;
    this.wake(truck);
  }

  private noteHeld(lots: HeldLot[]): void {
    for (const truck of this.changedSinceCall) {
      this.askedOf(truck).errands.addMissed(lots.filter((lot) => obstacleIn(lot.listing.bidOf(truck)) !== "outfit"));
      this.wake(truck);
    }
  }

  private goOn(): void {
    for (const truck of this.bidding) this.wake(truck);
    this.bidding.clear();
  }

  private wake(truck: string): void {
    this.ready.add(truck);
    if (!this.alarm.isSet) this.alarm.setAt(0, Turn.auction, (): void => this.askAll());
  }

  private askAll(): void {
    for (const truck of this.ready) this.ask(truck);
    this.ready.clear();
  }

  private ask(truck: string): void {
    const { bus, clock, fleet, ledger } = this.context;
    const [asked, presence] = [this.askedOf(truck), fleet.get(truck)];
    if (asked.open || this.bidding.has(truck) || !presence?.online) return;
    const page = asked.errands.nextPage(clock.now());
    if (!page) return;
    const call = ledger.newId();
    const deadline = new Deadline(this.context);
    deadline.awaitTrucks(
      DEADLINE_MS,
      () => [truck],
      (): void => this.noteSilence(truck),
    );
    asked.open = { call, page, cancel: (): void => deadline.clear() };
    bus.send("ask", { call, lots: page.lots.map(({ listing }) => listing.lot) }, truck);
  }

  private takeBack(truck: string): void {
    const asked = this.trucks.get(truck);
    if (!asked?.open) return;
    asked.open.cancel();
    asked.errands.addMissed(asked.open.page.lots);
    asked.open = undefined;
  }

  private noteSilence(truck: string): void {
    this.takeBack(truck);
    if (++this.askedOf(truck).silences < MAX_SILENCES) this.wake(truck);
    else this.context.fleet.markSlow(truck);
  }

  private collect(truck: string, message: Message<"bid">): void {
    const asked = this.trucks.get(truck);
    if (asked?.open?.call !== message.call) return;
    const { page, cancel } = asked.open;
    cancel();
    asked.open = undefined;
    asked.silences = 0;
    const { backlog, context } = this;
    const replies = repliesTo(
      context,
      truck,
      page.lots.map(({ listing }) => listing.lot),
      message,
    );
    let [hasRevived, hasYielded] = [false, false];
    page.lots.forEach((lot, index) => {
      // Another truck's answer may have sent it to the auction just now.
      if (!backlog.has(lot)) hasYielded ||= replies[index].steps.length > 0;
      else if (backlog.note(lot, truck, replies[index])) hasRevived = true;
    });
    // A truck that cannot bid at all would say the same of every order. Its errands wait for its next news.
    if (replies.every((reply) => obstacleIn(reply) === "unasked")) return;
    asked.errands.noteAnswer(page, hasRevived || hasYielded, context.fleet.get(truck)?.route?.stops.length === 0);
    if (hasRevived) this.bidding.add(truck);
    else this.wake(truck);
  }
}
