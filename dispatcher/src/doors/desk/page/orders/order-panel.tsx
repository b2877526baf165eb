import { distinctMeasures } from "@haulbid/shared/model/spellings";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { OrderView, PartView } from "../../../../features/orders/order-views.ts";
import { orderStage, type PartStage, partStage } from "../../../../features/orders/stages.ts";
import type { ResultOf } from "../../../../features/table.ts";
import { isBestGivenAway } from "../../giving-away.ts";
import { orderRow, spotOf } from "../../rows.ts";
import { MoveDialog } from "../board/move-dialog.tsx";
import { TrackingDialog } from "../people/tracking-dialog.tsx";
import { ProofSection } from "../proofs/proof-section.tsx";
import { act } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { orders, today } from "../state/fleet.ts";
import { usePins } from "../state/use-map.ts";
import { useQuery } from "../state/use-query.ts";
import { openDialog, tripPins } from "../state/view.ts";
import { amount, duration, joined, moment, money } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { orderWords } from "../text/orders.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { OrderBadges } from "../ui/badges.tsx";
import { Button } from "../ui/button.tsx";
import { Facts, LinkTo, Panel } from "../ui/panel.tsx";
import { Failure, Loading, Notice } from "../ui/states.tsx";
import { MAX_BIDS_SHOWN } from "./bid-table.tsx";
import { EditForm } from "./edit-form.tsx";
import { History } from "./history.tsx";
import { JobLine } from "./job-line.tsx";
import { lastWarnings, Mistakes } from "./mistakes.tsx";
import { CancelDialog, ReserveDialog } from "./order-dialogs.tsx";
import { RecordDialog, recordsFor } from "./record-dialog.tsx";

/** The feed tells of most changes at once; this catches the rest. */
const REFRESH_MS = 3000;

const when = (time: number): string => moment(time, today.value);

function PartLine({ part, stage }: { part: PartView; stage: PartStage }): VNode {
  const { truck, pieces, subcontractCost, deliveredAt, expectedPickupAt, expectedDeliveryAt, lateSeconds, receiver } =
    part;
  const words = t().times;
  const times = [
    expectedPickupAt !== undefined && words.pickup(when(expectedPickupAt)),
    expectedDeliveryAt !== undefined && words.arrival(when(expectedDeliveryAt)),
    deliveredAt !== undefined && when(deliveredAt),
    receiver && t().receivedBy(receiver),
    subcontractCost !== undefined && orderWords().paid(money(subcontractCost)),
    part.returnTo && t().events.cargoTo(part.returnTo.id),
  ];
  return (
    <li>
      <div>
        <span>
          {subcontractCost === undefined ? <LinkTo kind="truck" id={truck} /> : truck} · {t().pieces(pieces)}
        </span>
        <span class={`badge ${stage}`}>{t().partStates[stage]}</span>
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

function Actions({ order, onEdit }: { order: OrderView; onEdit(): void }): VNode {
  const words = t();
  const canReserve = order.state === "open" || order.parts.some(({ state }): boolean => state === "awarded");
  const isFinished = order.state === "delivered" || order.state === "cancelled";
  const reopen = (): Promise<void> => {
    lastWarnings.value = undefined;
    return act(call("order.reopen", { id: order.id }), orderWords().reopened(order.id));
  };
  return (
    <footer>
      <Button needs="order.edit" onClick={onEdit}>
        {orderWords().edit}
      </Button>
      {recordsFor(order).length > 0 && (
        <Button needs="order.record" onClick={(): void => openDialog(<RecordDialog order={order} />)}>
          {orderWords().record.button}
        </Button>
      )}
      <Button needs="order.link" icon="link" onClick={(): void => openDialog(<TrackingDialog id={order.id} />)}>
        {words.tracking}
      </Button>
      {canReserve && (
        <Button needs="plan.move" onClick={(): void => openDialog(<MoveDialog order={order} />)}>
          {orderWords().move}
        </Button>
      )}
      {canReserve && (
        <Button needs="order.reserve" onClick={(): void => openDialog(<ReserveDialog order={order} />)}>
          {words.reserve}
        </Button>
      )}
      {!isFinished && (
        <Button needs="order.cancel" onClick={(): void => openDialog(<CancelDialog id={order.id} />)}>
          {words.cancel}
        </Button>
      )}
      {order.state === "cancelled" && (
        <Button needs="order.reopen" onClick={reopen}>
          {orderWords().reopen}
        </Button>
      )}
    </footer>
  );
}

function OrderFacts({ id, onEdit }: { id: string; onEdit(order: OrderView): void }): VNode {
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
        {lastWarnings.value?.id === id && <Mistakes found={lastWarnings.value.warnings} />}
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
            [words.terms.load, measures(distinctMeasures(order.load))],
            [words.piecesLabel, amount(order.pieces)],
            [words.terms.revenue, money(order.revenue)],
            [words.terms.priority, !!order.priority && amount(order.priority)],
            [words.terms.subcontractCost, order.subcontractCost !== undefined && money(order.subcontractCost)],
            [words.terms.needs, joined(order.needs ?? [])],
            [words.reservedFor, order.truck && <LinkTo kind="truck" id={order.truck} />],
          ]}
        />
        {orderStage(order) === "returning" && order.cancelled && <Notice tone="warn">{orderWords().takenBack}</Notice>}
        {order.waitingPieces > 0 && <WhyWaiting order={order} />}
        {order.parts.length > 0 && (
          <section aria-label={words.carriedBy}>
            <h3>{words.carriedBy}</h3>
            <ul class="lines">
              {order.parts.map(
                (part): VNode => (
                  <PartLine key={part.id} part={part} stage={partStage(order, part)} />
                ),
              )}
            </ul>
          </section>
        )}
        <ProofSection order={order} />
        <History events={order.events} />
      </div>
      <Actions order={order} onEdit={(): void => onEdit(order)} />
    </Panel>
  );
}

export function OrderPanel({ id }: { id: string }): VNode {
  const [edited, setEdited] = useState<OrderView | undefined>(undefined);
  useEffect(
    () => (): void => {
      if (lastWarnings.value?.id === id) lastWarnings.value = undefined;
    },
    [],
  );
  return edited ? (
    <EditForm order={edited} onDone={(): void => setEdited(undefined)} />
  ) : (
    <OrderFacts id={id} onEdit={setEdited} />
  );
}
