import type { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import { inState, piecesIn } from "@haulbid/dispatcher/core/ledger/part-table";
import type { OrderRecord } from "@haulbid/dispatcher/core/ledger/records";
import type { DoneJob } from "../../../scenario/outcome.ts";
import { jobsIn } from "./cargo.ts";
import { checkHolders } from "./holders.ts";
import { type Accounts, demand } from "./violation.ts";

/** The place on the docks that stands for what a subcontractor has delivered. */
export const BY_SUBCONTRACTOR = "delivered by a subcontractor";

/** Every piece that is not delivered waits for a truck, and the ledger says why none comes. */
function isHeldWithReason(ledger: Ledger, record: OrderRecord): boolean {
  const lots = [record, ...ledger.orders.handOvers(record.order.id)].filter(({ waiting }): boolean => waiting > 0);
  const isOffered = (handOver: string | null): boolean => lots.some(({ order }): boolean => order.id === handOver);
  const unfinished = inState(ledger.partsUnder(record.order.id), "awarded", "aboard");
  return (
    lots.length > 0 &&
    lots.every(({ reason }): boolean => reason !== null) &&
    unfinished.every(({ handOver }): boolean => isOffered(handOver))
  );
}

/** In the end every order is delivered exactly once, cancelled, or held with a reason. */
export function checkEndings({ stage, ledger }: Accounts): void {
  const delivered = new Map<string, number>();
  for (const { order, action, pieces } of stage.trucks.flatMap(({ body }): DoneJob[] => jobsIn(body.visits))) {
    if (action === "delivery") delivered.set(order, (delivered.get(order) ?? 0) + pieces);
  }
  for (const { id } of stage.scenario.orders) {
    const record = ledger.orders.get(id) as OrderRecord;
    demand(record !== undefined, (): string => `order ${id} was accepted and is not in the ledger`);
    checkHolders(ledger, id, true);
    const { pieces } = record.order;
    const [real, booked] = [
      (delivered.get(id) ?? 0) + stage.docks.count({ order: id, place: BY_SUBCONTRACTOR }),
      piecesIn(inState(ledger.partsUnder(id), "delivered")),
    ];
    demand(real === booked, (): string => `${real} pieces of ${id} were delivered, and ${booked} are booked`);
    const isDone = record.state === "delivered" ? real === pieces : record.state === "cancelled";
    demand(
      isDone || isHeldWithReason(ledger, record),
      (): string => `order ${id} is ${record.state} with ${real} of ${pieces} pieces delivered, and no reason`,
    );
  }
}
