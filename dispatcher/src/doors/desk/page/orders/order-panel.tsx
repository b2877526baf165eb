import type { VNode } from "preact";
import type { OrderView, PartView } from "../../../../features/orders/order-views.ts";
import type { ResultOf } from "../../../../features/table.ts";
import { isBestGivenAway } from "../../giving-away.ts";
import { orderRow, spotOf } from "../../rows.ts";
import { call } from "../state/api.ts";
import { orders, today } from "../state/fleet.ts";
import { usePins } from "../state/use-map.ts";
import { useQuery } from "../state/use-query.ts";
import { openDialog, tripPins } from "../state/view.ts";
import { amount, duration, joined, moment, money } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { OrderBadges } from "../ui/badges.tsx";
import { Button } from "../ui/button.tsx";
import { Facts, LinkTo, Panel } from "../ui/panel.tsx";
import { Failure, Loading, Notice } from "../ui/states.tsx";
import { MAX_BIDS_SHOWN } from "./bid-table.tsx";
import { History } from "./history.tsx";
import { JobLine } from "./job-line.tsx";
import { CancelDialog, ReserveDialog, TrackingDialog } from "./order-dialogs.tsx";

/** The feed tells of most changes at once; this catches the rest. */
const REFRESH_MS = 3000;

const when = (time: number): string => moment(time, today.value);

function PartLine({ part }: { part: PartView }): VNode {
  const { truck, pieces, state, deliveredAt, expectedPickupAt, expectedDeliveryAt, lateSeconds, receiver } = part;
  const words = t().times;
  const times = [
    expectedPickupAt !== undefined && words.pickup(when(expectedPickupAt)),
    expectedDeliveryAt !== undefined && words.arrival(when(expectedDeliveryAt)),
    deliveredAt !== undefined && when(deliveredAt),
    receiver && t().receivedBy(receiver),
    part.returnTo && t().events.cargoTo(part.returnTo.id),
  ];
  return (
    <li>
      <div>
        <span>
          <LinkTo kind="truck" id={truck} /> · {t().pieces(pieces)}
        </span>
        <span class={`badge ${state}`}>{t().partStates[state]}</span>
      </div>
      <div class="faint">
        <span>{joined(times, " · ")}</span>
        {lateSeconds !== undefined && <span class="bad">{words.late(duration(lateSeconds))}</span>}
      </div>
    </li>
  );
}

function WhyWaiting({ order: { why, callAt, waitingPieces } }: { order: OrderView }): VNode {
  const words = t();
  if (!why && callAt !== undefined) return <Notice tone="quiet">{words.later(when(callAt))}</Notice>;
  if (!why) return <Notice tone="warn">{words.bidding}</Notice>;
  const lines = isBestGivenAway(why) ? [sentence(why), words.giveAwayHint] : [words.held(waitingPieces), sentence(why)];
  return (
    <Notice tone="warn">
      {lines[0]}
      <p>{lines[1]}</p>
    </Notice>
  );
}

function Actions({ order }: { order: OrderView }): VNode {
  const words = t();
  const canReserve = order.state === "open" || order.parts.some(({ state }): boolean => state === "awarded");
  const isFinished = order.state === "delivered" || order.state === "cancelled";
  return (
    <footer>
      <Button icon="link" onClick={(): void => openDialog(<TrackingDialog id={order.id} />)}>
        {words.tracking}
      </Button>
      {canReserve && <Button onClick={(): void => openDialog(<ReserveDialog order={order} />)}>{words.reserve}</Button>}
      {!isFinished && <Button onClick={(): void => openDialog(<CancelDialog id={order.id} />)}>{words.cancel}</Button>}
    </footer>
  );
}

export function OrderPanel({ id }: { id: string }): VNode {
  const ask = (): Promise<ResultOf<"order.show">> => call("order.show", { id, maxBids: MAX_BIDS_SHOWN });
  const { data: order, error } = useQuery(ask, [orders.get(id)], REFRESH_MS);
  usePins(order ? tripPins(spotOf(order.pickup.place), spotOf(order.delivery.place)) : []);
  const words = t();
  if (!order) {
    return (
      <Panel title={id}>
        <div class="body">{error ? <Failure error={error} /> : <Loading />}</div>
      </Panel>
    );
  }
  return (
    <Panel title={id} badges={<OrderBadges {...orderRow(0, order)} />}>
      <div class="body">
        <JobLine end="pickup" job={order.pickup} />
        <JobLine end="delivery" job={order.delivery} />
        {(order.customer || order.goods) && (
          <Facts
            wide
            facts={[
              [words.customer, order.customer],
              [words.goods, order.goods],
            ]}
          />
        )}
        <Facts
          facts={[
            [words.terms.load, measures(order.load)],
            [words.piecesLabel, amount(order.pieces)],
            [words.terms.revenue, money(order.revenue)],
            [words.terms.priority, !!order.priority && amount(order.priority)],
            [words.terms.subcontractCost, order.subcontractCost !== undefined && money(order.subcontractCost)],
            [words.terms.needs, joined(order.needs ?? [])],
            [words.reservedFor, order.truck && <LinkTo kind="truck" id={order.truck} />],
          ]}
        />
        {order.cancelled && order.state !== "cancelled" && <Notice tone="warn">{words.cancelled(id)}</Notice>}
        {order.waitingPieces > 0 && <WhyWaiting order={order} />}
        {order.parts.length > 0 && (
          <section aria-label={words.carriedBy}>
            <h3>{words.carriedBy}</h3>
            <ul class="lines">
              {order.parts.map(
                (part): VNode => (
                  <PartLine key={part.id} part={part} />
                ),
              )}
            </ul>
          </section>
        )}
        <History events={order.events} />
      </div>
      <Actions order={order} />
    </Panel>
  );
}
