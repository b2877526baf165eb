import type { Ledger } from "./ledger.ts";

/** Some pieces of a customer's order that reached its receiver. */
export interface Delivery {
  time: number;
  /** A truck's id, or a subcontractor's name. */
  carrier: string;
  driver: string | null;
  receiver: string | null;
  pieces: number;
  revenue: number;
  lateSeconds: number;
  lateCost: number;
  subcontractCost: number;
}

const AMOUNTS = "pieces, revenue, late_seconds AS lateSeconds, late_cost AS lateCost";

/** A receiver may sign after the scale has recorded the delivery, so the name is read from the part. */
const DELIVERIES_QUERY = `
  SELECT time, truck AS carrier, driver, ${AMOUNTS}, 0 AS subcontractCost,
    (SELECT receiver FROM parts
     WHERE parts.order_id IN (SELECT @order UNION ALL SELECT id FROM orders WHERE root = @order)
       AND +parts.truck = handlings.truck AND delivered_at = handlings.time AND receiver IS NOT NULL) AS receiver
  FROM handlings WHERE order_id = @order AND action = 'delivery'
  UNION ALL
  SELECT time, carrier, NULL, ${AMOUNTS}, cost, receiver FROM subcontracts WHERE order_id = @order
  ORDER BY time`;

/** Oldest first. */
export function deliveriesOf({ sql }: Ledger, order: string): Delivery[] {
  return sql<Delivery>(DELIVERIES_QUERY).all({ order });
}
