import "./orders.css";
import { because } from "@haulbid/shared/reasons/reason";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { isRough } from "../../../../features/addresses/address.ts";
import type { Quote } from "../../../../features/quotes/quote.ts";
import { tell } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { places } from "../state/ground.ts";
import type { Blame } from "../state/refusal.ts";
import { may } from "../state/session.ts";
import { show } from "../state/view.ts";
import { orderWords } from "../text/orders.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { Panel } from "../ui/panel.tsx";
import { Notice } from "../ui/states.tsx";
import { useForm } from "../ui/use-form.ts";
import type { Values } from "../ui/values.ts";
import { MAX_BIDS_SHOWN } from "./bid-table.tsx";
import { lastWarnings, useMistakes } from "./mistakes.tsx";
import { OrderFields, useEnds } from "./order-fields.tsx";
import { type Draft, draftOf, ENDS } from "./order-request.ts";
import { QuoteView } from "./quote-view.tsx";

/** Any place stands in for one that is not typed yet, so that the other fields can be checked. */
function withPlaces(draft: Draft): Draft {
  const standIn = places.value.length > 0 ? { place: places.value[0].id } : { place: undefined, lat: 0, lon: 0 };
  const missing = ENDS.filter((end): boolean => draft[end].place === "");
  return { ...draft, ...Object.fromEntries(missing.map((end) => [end, { ...draft[end], ...standIn }])) };
}

export function OrderForm(): VNode {
  const ends = useEnds();
  const [typed, setTyped] = useState(0);
  const [quoted, setQuoted] = useState<{ quote: Quote; of: string } | undefined>(undefined);
  // It stays the same, so that sending the form again after a lost answer adds no second order.
  const [spareId] = useState((): string => `D-${Date.now().toString(36).slice(-7).toUpperCase()}`);
  const form = useForm(["orders.0.", "order."]);
  const version = JSON.stringify([typed, ends.texts]);
  const idOf = (values: Values): string => values.text("id") ?? spareId;

  const mistakes = useMistakes(form, [version], async (values): Promise<Blame[] | undefined> => {
    if (typed === 0 || !may("order.add")) return undefined;
    const order = { ...withPlaces(draftOf(values)), id: idOf(values) };
    return (await call("order.add", { orders: [order], check: true })).orders[0].warnings;
  });
  const add = async (values: Values): Promise<void> => {
    const {
      orders: [{ id, addresses = {}, warnings = [] }],
    } = await call("order.add", { orders: [{ ...draftOf(values), id: idOf(values) }] });
    const rough = Object.values(addresses).filter(isRough);
    if (rough.length > 0) tell(sentence(because("address.rough", { places: rough.map(({ label }): string => label) })));
    lastWarnings.value = { id, warnings };
    show({ kind: "order", id });
  };
  const ask = async (values: Values): Promise<void> => {
    setQuoted({ quote: await call("order.quote", { order: draftOf(values), maxBids: MAX_BIDS_SHOWN }), of: version });
  };
  return (
    <Panel title={t().newOrder}>
      <Form form={form} onSubmit={add} onInput={(): void => setTyped((count) => count + 1)}>
        <div class="body">
          <OrderFields ends={ends} typed={typed} mistakes={mistakes} spareId={spareId} />
          {quoted?.of === version && <QuoteView quote={quoted.quote} />}
          {quoted && quoted.of !== version && <Notice tone="quiet">{orderWords().quote.stale}</Notice>}
        </div>
        <footer>
          <FormErrors />
          <Button onClick={(): unknown => form.send(ask)} disabled={form.busy}>
            {t().getQuote}
          </Button>
          <Button look="primary" needs="order.add" disabled={form.busy}>
            {t().addOrder}
          </Button>
        </footer>
      </Form>
    </Panel>
  );
}
