import type { DispatcherContext } from "@haulbid/dispatcher/core/context";
import { addOrders, type NewOrder } from "@haulbid/dispatcher/core/ledger/order-entries";
import { closeRoad, openRoad } from "@haulbid/dispatcher/core/ledger/road-entries";
import { resolveOrder } from "@haulbid/dispatcher/features/orders/resolve-order";
import type { Stage } from "./stage.ts";

/** An operator's command. Given twice, it does no more than once. */
export type Errand = (context: DispatcherContext) => void;

/** The operator of a replay, who enters each order and each closure as it becomes known. */
export function staffOffice(stage: Stage, run: (errand: Errand) => void): void {
  stage.ordersCame.on((orders): void => {
    run(
      (context): void =>
        void addOrders(
          context.ledger,
          orders.map((order): NewOrder => resolveOrder(context, order)),
        ),
    );
  });
  stage.roadChanged.on((road, closed): void => {
    run(({ ledger }): void => void (closed ? closeRoad(ledger, { id: road, road }) : openRoad(ledger, road)));
  });
}
