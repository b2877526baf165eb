import { namedPoint } from "@haulbid/shared/input/place-text";
import { greatCircleKm } from "@haulbid/shared/model/geo";
import type { Action } from "@haulbid/shared/model/order";
import { distinctMeasures, palletsIn } from "@haulbid/shared/model/spellings";
import { windowsOf } from "@haulbid/shared/model/windows";
import type { VNode } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import type { OrderView } from "../../../../features/orders/order-views.ts";
import type { ListedPlace } from "../../../../features/places/saved-places.ts";
import type { Point, Spot } from "../../rows.ts";
import { call } from "../state/api.ts";
import { ground, places } from "../state/ground.ts";
import { fleetMeasures } from "../state/measures.ts";
import type { Blame } from "../state/refusal.ts";
import { usePicker, usePins } from "../state/use-map.ts";
import { useQuery } from "../state/use-query.ts";
import { type MapPick, tripPins } from "../state/view.ts";
import { amount } from "../text/format.ts";
import { orderWords } from "../text/orders.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { onOneLine, STOP_DETAILS } from "../ui/details.ts";
import { Field, MeasuresField, NumberField, TimeField } from "../ui/fields.tsx";
import { EnclosingForm } from "../ui/form.tsx";
import { PlaceField, pointText, spotOfText } from "../ui/place-field.tsx";
import { Values } from "../ui/values.ts";
import { Mistakes } from "./mistakes.tsx";
import { ENDS } from "./order-request.ts";
import { timeText } from "./typed-time.ts";
import { WindowsField } from "./windows-field.tsx";

type Job = OrderView["delivery"];

interface FieldsProps {
  /** What the fields begin with, in an edit. */
  order?: OrderView;
  mistakes: Blame[];
}

/** A stop's place as it is typed, and what the address book has under that name. */
interface Stop {
  saved?: ListedPlace;
  /** In an edit, its details. They stay behind when it moves. */
  job?: Job;
}

const ELSEWHERE = /^(?!load|pieces|id$|delivery\.due|lateCost|(pickup|delivery)\.(window|service))/;

/** On a graph only its places can be served, so a click stands for the nearest. */
function textOf({ at, place }: MapPick): string {
  if (place !== undefined || !ground.value?.roads.length) return place ?? pointText(at);
  const km = ({ at: there }: Spot): number => {
    const [lon, lat] = there as Point;
    return greatCircleKm({ lon: at[0], lat: at[1] }, { lon, lat });
  };
  return places.value.reduce((nearest, spot): Spot => (km(spot) < km(nearest) ? spot : nearest)).id;
}

/** The form learns of what the page fills in as it does of typing. */
function announce(form: HTMLFormElement | null | undefined): void {
  form?.dispatchEvent(new Event("input", { bubbles: true }));
}

export function useEnds(order?: OrderView): { texts: Record<Action, string>; fields: VNode[] } {
  const [texts, setTexts] = useState({
    pickup: order?.pickup.place.id ?? "",
    delivery: order?.delivery.place.id ?? "",
  });
  const [aimed, setAimed] = useState<Action>("pickup");
  const setText = (end: Action, text: string): void => setTexts((last): typeof texts => ({ ...last, [end]: text }));
  const nameClick = async (end: Action, at: Point): Promise<void> => {
    const point = { lon: at[0], lat: at[1] };
    // The coordinates serve as well, so a failure needs no word.
    const { address } = await call("address.near", point).catch((): { address?: undefined } => ({}));
    if (!address) return;
    setTexts((last): typeof texts =>
      last[end] === pointText(at) ? { ...last, [end]: namedPoint(address.label, point) } : last,
    );
  };
  usePins(tripPins(spotOfText(texts.pickup), spotOfText(texts.delivery)));
  usePicker(t().clickFor[aimed], (pick): void => {
    setText(aimed, textOf(pick));
    setAimed("delivery");
    if (pick.place === undefined && ground.value?.roadTiles) void nameClick(aimed, pick.at);
  });
  const fields = ENDS.map((end) => (
    <div key={end} class={`end ${end} ${end === aimed ? "aimed" : ""}`}>
      <PlaceField
        label={t().terms[end]}
        name={end}
        value={texts[end]}
        onChange={(text): void => setText(end, text)}
        onFocus={(): void => setAimed(end)}
      />
    </div>
  ));
  return { texts, fields };
}

function useStop(text: string, job?: Job): Stop {
  const isIt = ({ id }: { id: string }): boolean => id.toLowerCase() === text.trim().toLowerCase();
  const name = places.value.find(isIt)?.id;
  const { data } = useQuery(
    async (): Promise<ListedPlace[]> => (name === undefined ? [] : (await call("place.list", { search: name })).places),
    [name],
  );
  return job?.place.id === text ? { job } : { saved: data?.find((place) => place.saved && isIt(place)) };
}

/** Pieces that were one to a pallet stay so as the pallets change, until the user gives a number of their own. */
function LoadFields({ order, mistakes, typed }: FieldsProps & { typed: number }): VNode {
  const words = t().terms;
  const form = useContext(EnclosingForm)?.element;
  const [pieces, setPieces] = useState(String(order?.pieces ?? ""));
  const [pallets, setPallets] = useState(order && palletsIn(order.load));
  const follows = useRef(pallets !== undefined && pallets === order?.pieces);
  useEffect((): void => {
    const load = form?.current ? new Values(form.current).measures("load") : {};
    setPallets(palletsIn(load));
    if (follows.current) setPieces(String(palletsIn(load) ?? 1));
  }, [typed]);
  const follow = (): void => {
    follows.current = true;
    announce(form?.current);
    form?.current?.querySelector<HTMLElement>("[name=pieces]")?.focus();
  };
  const type = (text: string): void => {
    follows.current = false;
    setPieces(text);
  };
  return (
    <>
      <MeasuresField
        label={words.load}
        name="load"
        known={fleetMeasures.value}
        initial={order && distinctMeasures(order.load)}
      />
      <Mistakes found={mistakes} at={/^load/} />
      <div class="fields">
        <NumberField
          label={t().piecesLabel}
          name="pieces"
          min={1}
          step={1}
          placeholder="1"
          value={pieces}
          onInput={(event): void => type(event.currentTarget.value)}
        />
        <NumberField label={words.revenue} name="revenue" placeholder="0" defaultValue={order?.revenue} />
      </div>
      <Mistakes found={mistakes} at={/^pieces/} />
      {pallets !== undefined && Number(pieces) <= 1 ? (
        <div class="offer">
          <Button icon="box" onClick={follow}>
            {orderWords().piecePerPallet}: {amount(pallets)}
          </Button>
        </div>
      ) : (
        <p class="hint">{words.piecesHint}</p>
      )}
    </>
  );
}

function People({ order, stops }: { order?: OrderView; stops: Record<Action, Stop> }): VNode {
  const [words, names] = [orderWords(), t().sheet.fields];
  const customer = stops.pickup.saved?.customer ?? stops.delivery.saved?.customer;
  return (
    <details>
      <summary>{words.people}</summary>
      <Field
        label={names.customer}
        name="customer"
        maxLength={200}
        defaultValue={order?.customer}
        placeholder={customer}
      />
      <Field label={names.goods} name="goods" maxLength={300} defaultValue={order?.goods} />
      {ENDS.map((end) => {
        const { job, saved } = stops[end];
        return (
          <fieldset key={`${end} ${!job}`}>
            <legend>{t().terms[end]}</legend>
            {(Object.keys(STOP_DETAILS) as (keyof typeof STOP_DETAILS)[]).map((field) => (
              <Field
                key={field}
                label={names[field]}
                name={`${end}.${field}`}
                maxLength={STOP_DETAILS[field]}
                defaultValue={onOneLine(job?.[field])}
                placeholder={saved?.[field]}
              />
            ))}
            {saved && <p class="hint">{words.fromPlace}</p>}
          </fieldset>
        );
      })}
    </details>
  );
}

function MoreTerms({ order, stops, mistakes }: FieldsProps & { stops: Record<Action, Stop> }): VNode {
  const words = t().terms;
  const minutes = (seconds?: number): string => (seconds ? String(Number((seconds / 60).toFixed(2))) : "");
  return (
    <details>
      <summary>{words.more}</summary>
      {ENDS.map((end) => {
        const usual = stops[end].saved?.service;
        return (
          <fieldset key={end}>
            <legend>{words[end]}</legend>
            <WindowsField job={end} initial={order && windowsOf(order[end])} />
            <NumberField
              label={words.minutes}
              name={`${end}.service`}
              defaultValue={usual ? "" : minutes(order?.[end].service)}
              placeholder={minutes(usual)}
            />
            <Mistakes found={mistakes} at={new RegExp(`^${end}\\.(window|service)`)} />
          </fieldset>
        );
      })}
      <div class="fields">
        <NumberField label={words.minPieces} name="minPieces" min={1} step={1} defaultValue={order?.minPieces} />
        <NumberField label={words.maxTrucks} name="maxTrucks" min={1} step={1} defaultValue={order?.maxTrucks} />
      </div>
      <Field label={words.needs} name="needs" placeholder={t().skillsHint} defaultValue={order?.needs?.join(", ")} />
    </details>
  );
}

function Claim({ order }: { order?: OrderView }): VNode {
  const words = t().terms;
  return (
    <details>
      <summary>{words.claim}</summary>
      <div class="fields">
        <NumberField
          label={words.priority}
          name="priority"
          min={undefined}
          step={1}
          placeholder="0"
          defaultValue={order?.priority}
        />
        <NumberField label={words.subcontractCost} name="subcontractCost" defaultValue={order?.subcontractCost} />
      </div>
      <p class="hint">{words.claimHint}</p>
      <NumberField
        label={t().sheet.fields.lateCostPerHour}
        name="lateCostPerHour"
        defaultValue={order?.lateCostPerHour}
      />
    </details>
  );
}

/** All of an order's fields, each with the mistakes found in it. `typed` rises with every key. */
export function OrderFields(
  props: FieldsProps & { ends: ReturnType<typeof useEnds>; typed: number; spareId?: string },
): VNode {
  const { order, mistakes, ends, spareId } = props;
  const words = t().terms;
  const stops = {
    pickup: useStop(ends.texts.pickup, order?.pickup),
    delivery: useStop(ends.texts.delivery, order?.delivery),
  };
  return (
    <>
      {ends.fields}
      <LoadFields {...props} />
      <TimeField label={words.due} name="delivery.due" defaultValue={timeText(order?.delivery.due)} />
      <Mistakes found={mistakes} at={/^(delivery\.due|lateCost)/} />
      {!order && <Field label={words.name} name="id" placeholder={spareId} maxLength={100} />}
      <Mistakes found={mistakes} at={/^id$/} />
      <People order={order} stops={stops} />
      <MoreTerms order={order} stops={stops} mistakes={mistakes} />
      <Claim order={order} />
      <Mistakes found={mistakes} at={ELSEWHERE} />
    </>
  );
}
