import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { OrderView, PartView } from "../../../../features/orders/order-views.ts";
import type { ArgsOf } from "../../../../features/table.ts";
import { call } from "../state/api.ts";
import { trucks } from "../state/fleet.ts";
import { money } from "../text/format.ts";
import { orderWords } from "../text/orders.ts";
import { t } from "../text/words.ts";
import { FormDialog } from "../ui/dialog.tsx";
import { Choice, Field, NumberField, TimeField } from "../ui/fields.tsx";
import type { Values } from "../ui/values.ts";
import { typedTime } from "./typed-time.ts";

type What = ArgsOf<"order.record">["what"];

function partsIn({ parts }: OrderView, ...states: PartView["state"][]): PartView[] {
  return parts.filter(({ state }): boolean => states.includes(state));
}

/** The likeliest first. */
export function recordsFor(order: OrderView): What[] {
  const isUncollected = order.waitingPieces > 0 || partsIn(order, "awarded").length > 0;
  const isUnderWay = partsIn(order, "aboard", "subcontracted").length > 0;
  const kinds: [What, boolean][] = [
    ["subcontracted", order.waitingPieces > 0],
    ["delivered", isUnderWay],
    ["collected", isUncollected],
    ["delivered", isUncollected],
    ["subcontracted", isUncollected],
    ["not-collected", isUnderWay],
    ["not-delivered", partsIn(order, "delivered").length > 0],
  ];
  return [...new Set(kinds.filter(([, applies]) => applies).map(([what]) => what))];
}

/** Those who hold the pieces in question. Pieces still at the pickup may have been taken by any truck. */
function carriersFor(order: OrderView, what: What): [truck: string, words: string][] {
  const underWay = partsIn(order, "aboard", "subcontracted");
  const isAtPickup = what === "collected" || (what === "delivered" && underWay.length === 0);
  const parts =
    what === "not-delivered" ? partsIn(order, "delivered") : isAtPickup ? partsIn(order, "awarded") : underWay;
  const pieces = new Map<string, number>();
  for (const part of parts) pieces.set(part.truck, (pieces.get(part.truck) ?? 0) + part.pieces);
  const holders = [...pieces].map(([truck, count]): [string, string] => [truck, `${truck} · ${t().pieces(count)}`]);
  const others = isAtPickup ? trucks.all.value.filter(({ id }) => !pieces.has(id)) : [];
  const first = holders.length > 1 ? orderWords().record.all : holders.length === 0 && t().sheet.choose;
  return [
    ...(first ? [["", first] as [string, string]] : []),
    ...holders,
    ...others.map(({ id }): [string, string] => [id, id]),
  ];
}

export function RecordDialog({ order }: { order: OrderView }): VNode {
  const { id, subcontractCost, pieces, waitingPieces } = order;
  const words = orderWords().record;
  const kinds = recordsFor(order);
  const [what, setWhat] = useState(kinds[0]);
  const [chosen, choose] = useState<string | undefined>(undefined);
  const carriers = carriersFor(order, what);
  const [truck] = carriers.find(([one]) => one === chosen) ?? carriers[0];
  const uncollected = partsIn(order, "awarded").reduce((sum, part) => sum + part.pieces, waitingPieces);
  const submit = async (values: Values): Promise<string> => {
    const [receiver, carrier, note] = ["receiver", "carrier", "note"].map((name) => values.text(name));
    const given = { truck: values.text("truck"), time: typedTime(values, "time"), cost: values.number("cost") };
    await call("order.record", { id, what, receiver, carrier, note, ...given });
    return words.done(id);
  };
  return (
    <FormDialog title={words.title(id)} submitLabel={words.submit} submit={submit}>
      <Choice
        label={words.what}
        name="what"
        value={what}
        onChange={setWhat}
        choices={kinds.map((kind) => [kind, words.kinds[kind]])}
      />
      <p class="hint">{words.hints[what]}</p>
      {what === "subcontracted" ? (
        <div class="fields">
          <Field label={words.carrier} name="carrier" required maxLength={100} />
          <NumberField
            label={words.cost}
            name="cost"
            required={subcontractCost === undefined}
            placeholder={subcontractCost === undefined ? "" : money((subcontractCost * uncollected) / pieces)}
          />
        </div>
      ) : (
        <Choice label={words.whose} name="truck" value={truck} onChange={choose} choices={carriers} />
      )}
      {what === "collected" || what === "delivered" ? (
        <TimeField label={words.time} name="time" />
      ) : (
        <Field label={t().note} name="note" maxLength={500} />
      )}
      {what === "delivered" && <Field label={words.receiver} name="receiver" maxLength={100} />}
    </FormDialog>
  );
}
