import type { Reason } from "@haulbid/shared/reasons/reason";
import type { VNode } from "preact";
import type { Alert } from "../../../../features/alerts/alerts.ts";
import type { CommandName, ResultOf } from "../../../../features/table.ts";
import { isBestGivenAway } from "../../giving-away.ts";
import { CancelDialog } from "../orders/order-dialogs.tsx";
import { PlaceForm } from "../places/place-form.tsx";
import { act } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { today } from "../state/fleet.ts";
import { type Query, useQuery } from "../state/use-query.ts";
import { closeDialog, openDialog, show } from "../state/view.ts";
import { moment } from "../text/format.ts";
import { orderWords } from "../text/orders.ts";
import { sentence } from "../text/reasons.ts";
import { truckWords } from "../text/trucks.ts";
import { t } from "../text/words.ts";
import { BreakdownDialog, release, repair } from "../trucks/truck-actions.tsx";
import { Button } from "../ui/button.tsx";
import { LinkTo } from "../ui/panel.tsx";
import { Empty, Failure, Loading } from "../ui/states.tsx";

type Alerts = ResultOf<"alert.list">;

const REFRESH_MS = 3000;

/** What cannot be undone asks first. */
function remedyOf({ command, args: { id } }: Alert["action"]): [label: string, run: () => unknown] {
  const words = t();
  switch (command) {
    case "alert.clear":
      return [words.alerts.dismiss, (): unknown => act(call(command, { id }))];
    case "order.cancel":
      return [words.cancelOrder, (): void => openDialog(<CancelDialog id={id} />)];
    case "order.show":
      return [words.alerts.showOrder, (): void => show({ kind: "order", id })];
    case "truck.breakdown":
      return [words.reportBreakdown, (): void => openDialog(<BreakdownDialog id={id} />)];
    case "truck.release":
      return [words.release, (): unknown => release(id)];
    case "truck.repair":
      return [words.repair, (): unknown => repair(id)];
    default:
      return [words.alerts.showTruck, (): void => show({ kind: "truck", id })];
  }
}

/** The sentence of a held order begins with what its title says. */
function beyondTitle(why: Reason): Reason {
  return why.code === "alert.held" ? (why.values?.why as Reason) : why;
}

/** A place that is not saved yet, such as an address, can be saved under its name, and later orders then get that position. */
async function correctPlace({ values = {} }: Reason): Promise<void> {
  const found = { name: String(values.place), position: String(values.position) };
  const { places } = await call("place.list", { search: found.name });
  const place = places.find(({ id, saved }): boolean => saved === true && id === found.name);
  openDialog(<PlaceForm place={place} found={found} onDone={closeDialog} />);
}

function AlertCard({ alert: { kind, time, truck, order, why, action } }: { alert: Alert }): VNode {
  const [label, run] = remedyOf(action);
  const titles = { ...t().alerts.kinds, settings: truckWords().ownSettings };
  return (
    <li>
      <header>
        <strong>{isBestGivenAway(why) ? t().alerts.giveAway : titles[kind]}</strong>
        <time class="faint">{moment(time, today.value)}</time>
      </header>
      <p>
        {order !== undefined && <LinkTo kind="order" id={order} />}
        {order !== undefined && truck !== undefined && " · "}
        {truck !== undefined && <LinkTo kind="truck" id={truck} />}
      </p>
      <p class="hint">{sentence(beyondTitle(why))}</p>
      <div class="buttons">
        {why.code === "alert.other-position" && (
          <Button needs="place.add" onClick={(): unknown => act(correctPlace(why))}>
            {orderWords().book.usePosition}
          </Button>
        )}
        <Button needs={action.command as CommandName} onClick={run}>
          {label}
        </Button>
      </div>
    </li>
  );
}

export function useAlerts(): Query<Alerts> {
  return useQuery((): Promise<Alerts> => call("alert.list", {}), [], REFRESH_MS);
}

export function AlertList({ data, error }: Query<Alerts>): VNode {
  const words = t().alerts;
  if (!data) return error ? <Failure error={error} /> : <Loading />;
  if (data.total === 0) return <Empty icon="check" title={words.none} hint={words.noneHint} />;
  return (
    <ul class="cards">
      {data.alerts.map(
        (alert): VNode => (
          <AlertCard key={alert.id} alert={alert} />
        ),
      )}
      {data.total > data.alerts.length && <li class="faint">{words.more(data.total - data.alerts.length)}</li>}
    </ul>
  );
}
