import { namedPoint, parsePlace } from "@haulbid/shared/input/place-text";
import { greatCircleKm } from "@haulbid/shared/model/geo";
import { because } from "@haulbid/shared/reasons/reason";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { isRough } from "../../../../features/addresses/address.ts";
import type { Quote } from "../../../../features/quotes/quote.ts";
import type { ArgsOf } from "../../../../features/table.ts";
import type { Point, Spot } from "../../rows.ts";
import { tell } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { ground, places } from "../state/ground.ts";
import { fleetMeasures } from "../state/measures.ts";
import { usePicker, usePins } from "../state/use-map.ts";
import { type MapPick, show, tripPins } from "../state/view.ts";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Field, MeasuresField, NumberField, TimeField } from "../ui/fields.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { Panel } from "../ui/panel.tsx";
import { PlaceField, pointText, spotOfText } from "../ui/place-field.tsx";
import { useForm } from "../ui/use-form.ts";
import type { Values } from "../ui/values.ts";
import { MAX_BIDS_SHOWN } from "./bid-table.tsx";
import { QuoteView } from "./quote-view.tsx";
import { WindowsField, windowsFrom } from "./windows-field.tsx";

type OrderRequest = ArgsOf<"order.add">["orders"][number];
type End = "pickup" | "delivery";

const ENDS: End[] = ["pickup", "delivery"];

function jobOf(values: Values, end: End): OrderRequest["pickup"] {
  const place = parsePlace(values.text(end) ?? "");
  return {
    ...(typeof place === "string" ? { place } : place),
    service: (values.number(`${end}.service`) ?? 0) * 60,
    ...windowsFrom(values, end),
  };
}

function requestOf(values: Values, spareId: string): OrderRequest {
  return {
    id: values.text("id") ?? spareId,
    load: values.measures("load"),
    pieces: values.number("pieces"),
    revenue: values.number("revenue"),
    pickup: jobOf(values, "pickup"),
    delivery: { ...jobOf(values, "delivery"), due: values.time("delivery.due") },
    needs: values.list("needs"),
    minPieces: values.number("minPieces"),
    maxTrucks: values.number("maxTrucks"),
    priority: values.number("priority"),
    subcontractCost: values.number("subcontractCost"),
  };
}

/** On a graph only its places can be served, so a click stands for the nearest. */
function textOf({ at, place }: MapPick): string {
  if (place !== undefined || !ground.value?.roads.length) return place ?? pointText(at);
  const km = ({ at: there }: Spot): number => {
    const [lon, lat] = there as Point;
    return greatCircleKm({ lon: at[0], lat: at[1] }, { lon, lat });
  };
  return places.value.reduce((nearest, spot): Spot => (km(spot) < km(nearest) ? spot : nearest)).id;
}

function MoreTerms(): VNode {
  const words = t().terms;
  return (
    <details>
      <summary>{words.more}</summary>
      {ENDS.map(
        (end): VNode => (
          <fieldset key={end}>
            <legend>{words[end]}</legend>
            <WindowsField job={end} />
            <NumberField label={words.minutes} name={`${end}.service`} />
          </fieldset>
        ),
      )}
      <div class="fields">
        <NumberField label={words.minPieces} name="minPieces" min={1} step={1} />
        <NumberField label={words.maxTrucks} name="maxTrucks" min={1} step={1} />
      </div>
      <Field label={words.needs} name="needs" placeholder={t().skillsHint} />
    </details>
  );
}

function Claim(): VNode {
  const words = t().terms;
  return (
    <details>
      <summary>{words.claim}</summary>
      <div class="fields">
        <NumberField label={words.priority} name="priority" min={undefined} step={1} placeholder="0" />
        <NumberField label={words.subcontractCost} name="subcontractCost" />
      </div>
      <p class="hint">{words.claimHint}</p>
    </details>
  );
}

export function OrderForm(): VNode {
  const words = t().terms;
  const [ends, setEnds] = useState({ pickup: "", delivery: "" });
  const [aimed, setAimed] = useState<End>("pickup");
  const [quote, setQuote] = useState<Quote | undefined>(undefined);
  // It stays the same, so that sending the form again after a lost answer adds no second order.
  const [spareId] = useState((): string => `D-${Date.now().toString(36).slice(-7).toUpperCase()}`);
  const form = useForm(["orders.0.", "order."]);
  const setEnd = (end: End, text: string): void => {
    setEnds((last): typeof ends => ({ ...last, [end]: text }));
    setQuote(undefined);
  };
  const nameClick = async (end: End, at: Point): Promise<void> => {
    const point = { lon: at[0], lat: at[1] };
    // The coordinates serve as well, so a failure needs no word.
    const { address } = await call("address.near", point).catch((): { address?: undefined } => ({}));
    if (!address) return;
    setEnds((last): typeof ends =>
      last[end] === pointText(at) ? { ...last, [end]: namedPoint(address.label, point) } : last,
    );
  };
  usePins(tripPins(spotOfText(ends.pickup), spotOfText(ends.delivery)));
  usePicker(t().clickFor[aimed], (pick): void => {
    setEnd(aimed, textOf(pick));
    setAimed("delivery");
    if (pick.place === undefined && ground.value?.roadTiles) void nameClick(aimed, pick.at);
  });

  const add = async (values: Values): Promise<void> => {
    const order = requestOf(values, spareId);
    const {
      orders: [{ addresses = {} }],
    } = await call("order.add", { orders: [order] });
    const rough = Object.values(addresses).filter(isRough);
    if (rough.length > 0) tell(sentence(because("address.rough", { places: rough.map(({ label }): string => label) })));
    show({ kind: "order", id: order.id });
  };
  const ask = async (values: Values): Promise<void> => {
    setQuote(await call("order.quote", { order: requestOf(values, spareId), maxBids: MAX_BIDS_SHOWN }));
  };
  return (
    <Panel title={t().newOrder}>
      <Form form={form} onSubmit={add} onInput={(): void => setQuote(undefined)}>
        <div class="body">
          {ENDS.map(
            (end): VNode => (
              <div key={end} class={`end ${end} ${end === aimed ? "aimed" : ""}`}>
                <PlaceField
                  label={words[end]}
                  name={end}
                  value={ends[end]}
                  onChange={(text): void => setEnd(end, text)}
                  onFocus={(): void => setAimed(end)}
                />
              </div>
            ),
          )}
          <MeasuresField label={words.load} name="load" known={fleetMeasures.value} />
          <div class="fields">
            <NumberField label={t().piecesLabel} name="pieces" min={1} step={1} placeholder="1" />
            <NumberField label={words.revenue} name="revenue" placeholder="0" />
          </div>
          <p class="hint">{words.piecesHint}</p>
          <TimeField label={words.due} name="delivery.due" />
          <Field label={words.name} name="id" placeholder={spareId} maxLength={100} />
          <MoreTerms />
          <Claim />
          {quote && <QuoteView quote={quote} />}
        </div>
        <footer>
          <FormErrors />
          <Button onClick={(): unknown => form.send(ask)} disabled={form.busy}>
            {t().getQuote}
          </Button>
          <Button look="primary" disabled={form.busy}>
            {t().addOrder}
          </Button>
        </footer>
      </Form>
    </Panel>
  );
}
