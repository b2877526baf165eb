import type { Instruction } from "@haulbid/shared/protocol/mail";
import { type Behaviour, startAll } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Database } from "@haulbid/shared/runtime/database";
import type { MailStore } from "@haulbid/shared/runtime/mail-store";
import { Mailbox } from "@haulbid/shared/runtime/mailbox";
import { Random } from "@haulbid/shared/runtime/random";
import type { DispatcherContext } from "./core/context.ts";
import { Fleet } from "./core/fleet/fleet.ts";
import { Reports } from "./core/fleet/reports.ts";
import { RoadNews } from "./core/fleet/road-news.ts";
import { DEFAULT_SILENCE_SECONDS, Silence } from "./core/fleet/silence.ts";
import { Standstill } from "./core/fleet/standstill.ts";
import { Ledger } from "./core/ledger/ledger.ts";
import { Auction } from "./core/market/auction.ts";
import { Backlog } from "./core/market/backlog.ts";
import { DEFAULT_PLAN_AHEAD_SECONDS } from "./core/market/call-time.ts";
import { Caller } from "./core/market/caller.ts";
import { MakingRoom } from "./core/market/making-room.ts";
import { Offers } from "./core/market/offers.ts";
import { Recall } from "./core/market/recall.ts";
import { TradeDesk } from "./core/market/trade-desk.ts";
import type { TradingPolicy } from "./core/market/trading-policy.ts";
import { TruckNews } from "./core/market/truck-news.ts";
import { Waves } from "./core/market/waves.ts";

export interface DispatcherParts extends Omit<DispatcherContext, "ledger" | "fleet" | "planAheadSeconds"> {
  /** Opened with `LEDGER_FORMAT`. */
  database: Database;
  /** Its transactions must cover `database`. */
  mail: MailStore<Instruction>;
  /** Without it the fleet runs the plain auction. */
  trading?: TradingPolicy;
  random?: Random;
  /** How long a truck that is out of reach keeps the work that it has not collected, in real time. */
  silenceSeconds?: number;
  planAheadSeconds?: number;
}

/** Goes in place of a letter that was written before an older unit took over, and would block its mail for good. */
const NOTHING_TO_DO: Instruction = { kind: "withdraw", parts: [] };

/** The dispatcher's logic, the same in a live fleet and in a replay. */
export class Dispatcher {
  readonly context: DispatcherContext;
  private readonly behaviours: Behaviour[];

  constructor({
    database,
    mail,
    trading,
    random = new Random(Date.now()),
    silenceSeconds = DEFAULT_SILENCE_SECONDS,
    planAheadSeconds = DEFAULT_PLAN_AHEAD_SECONDS,
    ...parts
  }: DispatcherParts) {
    const { bus, clock } = parts;
    const mailbox = new Mailbox<Instruction>(mail, clock, {
      sendLetter: (truck, letter): void => {
        const body = ledger.isReadableBy(truck, letter.body) ? ledger.asOfNow(truck, letter.body) : NOTHING_TO_DO;
        bus.send("instruction", { ...letter, body, unit: ledger.trucks.unitOf(truck) }, truck);
      },
      sendReceipt: (truck, receipt): void => bus.send("report-receipt", receipt, truck),
    });
    const ledger: Ledger = new Ledger(database, mailbox, clock);
    const fleet = new Fleet(bus, clock, ledger);
    const context = { ...parts, ledger, fleet, planAheadSeconds };
    const [caller, offers] = [new Caller(context), new Offers(context)];
    const [backlog, news] = [new Backlog(context), new TruckNews(context)];
    const auction = new Auction(context, caller, offers, backlog, new Waves(trading !== undefined));
    this.context = context;
    this.behaviours = [
      new RoadNews(context),
      fleet,
      new Reports(context),
      new Silence(context, silenceSeconds),
      new Standstill(context),
      caller,
      offers,
      backlog,
      news,
      auction,
      new Recall(context, backlog, news, auction),
    ];
    if (!trading) return;
    const room = new MakingRoom(context, backlog, news, trading);
    this.behaviours.push(new TradeDesk(context, auction, offers, room, trading, random));
  }

  /** Returns what stops it. */
  start(): Cancel {
    return startAll(this.behaviours);
  }
}
