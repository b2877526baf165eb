import { parsePlace } from "@haulbid/shared/input/place-text";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OrderView } from "../../../../features/orders/order-views.ts";
import { partStage } from "../../../../features/orders/stages.ts";
import { call } from "../state/api.ts";
import { trucks } from "../state/fleet.ts";
import { useQuery } from "../state/use-query.ts";
import { t } from "../text/words.ts";
import { FormDialog } from "../ui/dialog.tsx";
import { Choice } from "../ui/fields.tsx";
import { PlaceField } from "../ui/place-field.tsx";
import { lastWarnings } from "./mistakes.tsx";

/** Cargo may be loaded while the dialog is open. */
const REFRESH_MS = 1000;

export function CancelDialog({ id }: { id: string }): VNode {
  const ask = (): Promise<OrderView> => call("order.show", { id, maxBids: 0 });
  const { data: order } = useQuery(ask, [], REFRESH_MS);
  const [where, setWhere] = useState("back");
  const [place, setPlace] = useState("");
  const words = t();
  const hasCargo = order?.parts.some((part): boolean =>
    ["aboard", "returning", "left"].includes(partStage(order, part)),
  );
  const submit = async (): Promise<string> => {
    const cargo = where === "back" ? { back: true } : { to: parsePlace(place.trim()) };
    const { warnings } = await call("order.cancel", { id, ...(hasCargo && cargo) });
    lastWarnings.value = { id, warnings };
    return words.cancelled(id);
  };
  return (
    <FormDialog title={words.cancelTitle(id)} submitLabel={words.cancelOrder} danger submit={submit}>
      <p>{hasCargo ? words.cancelCargo : words.cancelHint}</p>
      {order && hasCargo && (
        <>
          <Choice
            label={words.cargoGoes}
            name="back"
            value={where}
            onChange={setWhere}
            choices={[
              ["back", words.cargoBack(order.pickup.place.id)],
              ["elsewhere", words.cargoElsewhere],
            ]}
          />
          {where !== "back" && <PlaceField label={words.place} name="to" value={place} onChange={setPlace} />}
        </>
      )}
    </FormDialog>
  );
}

export function ReserveDialog({ order: { id, truck } }: { order: OrderView }): VNode {
  const words = t();
  const [chosen, choose] = useState(truck ?? "");
  const submit = async (): Promise<string> => {
    await call("order.reserve", { id, truck: chosen || null });
    return chosen ? words.events.reserved(chosen) : words.events.unreserved;
  };
  const choices = trucks.all.value.map((row): [string, string] => [row.id, row.id]);
  return (
    <FormDialog title={words.reserveTitle(id)} submitLabel={words.save} submit={submit}>
      <p>{words.reserveHint}</p>
      <Choice
        label={words.truck}
        name="truck"
        value={chosen}
        onChange={choose}
        choices={[["", words.anyTruck], ...choices]}
      />
    </FormDialog>
  );
}
