import { join } from "node:path";
import { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import { addOrders, awardOrder } from "@haulbid/dispatcher/core/ledger/order-entries";
import type { TruckBid } from "@haulbid/dispatcher/core/ledger/records";
import { recordReport } from "@haulbid/dispatcher/core/ledger/report-entries";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import type { Job, Order } from "@haulbid/shared/model/order";
import { placeAt } from "@haulbid/shared/model/place";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import { openDatabase } from "@haulbid/shared/runtime/database";
import { MemoryMailStore } from "@haulbid/shared/runtime/mail-store";
import { Mailbox } from "@haulbid/shared/runtime/mailbox";
import { Random } from "@haulbid/shared/runtime/random";
import { VirtualClock } from "../../replay/virtual-clock.ts";
import { pointInRegion } from "../region.ts";

const DAYS = 25;
const BIDS_PER_ORDER = 10;

function carry(ledger: Ledger, id: string, trucks: number, random: Random): void {
  const time = ledger.clock.now();
  const job = (): Job => ({ place: placeAt(pointInRegion(random)), service: 900 });
  const order: Order = { id, load: { kg: 900 }, pieces: 1, pickup: job(), delivery: job() };
  const [first, from, to] = [random.below(trucks), order.pickup.place, order.delivery.place];
  const bids = Array.from({ length: BIDS_PER_ORDER }, (_, rank): TruckBid => {
    const price = 30 + rank + random.next();
    return {
      truck: `t${(first + rank) % trucks}`,
      steps: [{ pieces: 1, price, trips: 1, points: [from.id, null, to.id, null] }],
    };
  });
  const { truck, steps } = bids[0];
  addOrders(ledger, [{ order, revenue: 100 }]);
  awardOrder(ledger, order, [{ truck, price: steps[0].price, trips: [1] }], bids);
  const part = ledger.parts.ofOrder(id)[0].id;
  for (const [kind, place] of [
    ["loaded", from],
    ["unloaded", to],
  ] as const) {
    recordReport(ledger, truck, { kind: "arrived", time, place, km: 15, empty: kind === "loaded", cost: 15 });
    recordReport(ledger, truck, { kind, time, part, order: id, pieces: 1 });
  }
}

/** Fills a new ledger with orders that its trucks delivered over the last weeks, through the ledger's own entries. */
export function writeHistory(data: string, orders: number, trucks: number): void {
  const { database, close } = openDatabase(join(data, "ledger.db"), LEDGER_FORMAT);
  const [clock, random] = [new VirtualClock(), new Random(3)];
  // The letters stay in memory, as if all had been acknowledged.
  const ignore = (): void => {};
  const mailbox = new Mailbox(new MemoryMailStore<Instruction>(), clock, { sendLetter: ignore, sendReceipt: ignore });
  try {
    const ledger = new Ledger(database, mailbox, clock);
    const [now, secondsApart] = [Date.now() / 1000, (DAYS * 86_400) / orders];
    database.transaction((): void => {
      for (let left = orders; left > 0; left--) {
        clock.now = (): number => now - left * secondsApart;
        carry(ledger, `past${left}`, trucks, random);
      }
    })();
  } finally {
    close();
  }
}
