import { parsePlace } from "@haulbid/shared/input/place-text";
import { parseWeek, weekText } from "@haulbid/shared/input/week-text";
import type { LatLon } from "@haulbid/shared/model/geo";
import type { Week } from "@haulbid/shared/model/week";
import { because } from "@haulbid/shared/reasons/reason";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ListedPlace } from "../../../../features/places/saved-places.ts";
import { tell } from "../state/actions.ts";
import { call } from "../state/api.ts";
import { loadPlaces, places } from "../state/ground.ts";
import { Refusal } from "../state/refusal.ts";
import { language } from "../text/language.ts";
import { orderWords } from "../text/orders.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { onOneLine, STOP_DETAILS } from "../ui/details.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Field, NumberField } from "../ui/fields.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { PlaceField, spotOfText } from "../ui/place-field.tsx";
import { useForm } from "../ui/use-form.ts";
import type { Values } from "../ui/values.ts";

const DETAILS = { customer: 200, ...STOP_DETAILS };
type Detail = keyof typeof DETAILS;

async function positionOf(text: string): Promise<LatLon> {
  const [wanted, at] = [parsePlace(text), spotOfText(text)?.at];
  if (typeof wanted === "object") return wanted;
  if (at) return { lon: at[0], lat: at[1] };
  const { sure } = await call("address.find", { text, outside: true });
  if (!sure) throw Refusal.ofField("position", (): string => orderWords().book.notFound);
  return { lat: sure.lat, lon: sure.lon };
}

function hoursOf(values: Values): Week | null {
  const text = values.text("openingHours");
  try {
    return text === undefined ? null : parseWeek(text);
  } catch {
    throw Refusal.ofField("openingHours", because("calendar.not-a-week"));
  }
}

function detailsOf(values: Values): Partial<Record<Detail, string | null>> {
  return Object.fromEntries(Object.keys(DETAILS).map((field) => [field, values.text(field) ?? null]));
}

interface PlaceFormProps {
  place?: ListedPlace;
  /** A name and a position that a driver has found. */
  found?: { name: string; position: string };
  onDone(): void;
}

/** Adds a place, or changes `place`. */
export function PlaceForm({ place, found, onDone }: PlaceFormProps): VNode {
  const [words, names] = [orderWords().book, t().sheet.fields];
  const [where, setWhere] = useState(found?.position ?? (place ? `${place.lat},${place.lon}` : ""));
  const [isRemoving, setRemoving] = useState(false);
  const form = useForm();
  const save = async (values: Values): Promise<void> => {
    const name = place?.id ?? values.text("name") ?? "";
    const details = detailsOf(values);
    // A detail that was not changed is not sent, so that another's change of it stands.
    const changed = Object.entries(details).filter(
      ([field, text]) => text !== (onOneLine(place?.[field as Detail]) ?? null),
    );
    const isAddress = !place && typeof parsePlace(where) === "string" && !places.value.some(({ id }) => id === where);
    const { id } = await call("place.add", {
      name,
      ...(isAddress && { address: where.trim() }),
      ...Object.fromEntries(changed),
      ...(await positionOf(where.trim())),
      openingHours: hoursOf(values),
      service: values.seconds("service", 60) ?? null,
      replace: place !== undefined,
    }).catch((error): never => {
      const isTaken = !place && error instanceof Refusal && error.status === 409;
      throw isTaken ? Refusal.ofField("name", (): string => orderWords().book.exists) : error;
    });
    await loadPlaces();
    tell(orderWords().saved(id));
    onDone();
  };
  const remove = async (): Promise<void> => {
    await call("place.remove", { name: place?.id ?? "" });
    await loadPlaces();
    onDone();
  };
  return (
    <Dialog title={place ? words.edit(place.id) : words.add}>
      <Form form={form} onSubmit={save}>
        <div class="body">
          {!place && <Field label={names.name} name="name" required maxLength={90} defaultValue={found?.name} />}
          <PlaceField label={words.where} name="position" value={where} onChange={setWhere} />
          {(Object.keys(DETAILS) as Detail[]).map((field) => (
            <Field
              key={field}
              label={names[field]}
              name={field}
              maxLength={DETAILS[field]}
              defaultValue={onOneLine(place?.[field])}
            />
          ))}

          <Field
            label={names.openingHours}
            name="openingHours"
            placeholder={words.hoursHint}
            defaultValue={weekText(place?.openingHours ?? {}, language.value)}
          />
          <NumberField label={t().terms.minutes} name="service" defaultValue={place?.service && place.service / 60} />

          {place && <p class="hint">{words.ordersKeep}</p>}
        </div>
        <footer>
          <FormErrors />
          {place && (
            <Button
              look={isRemoving ? "danger" : "plain"}
              needs="place.remove"
              onClick={(): unknown => (isRemoving ? form.send(remove) : setRemoving(true))}
            >
              {isRemoving ? words.removeNow : words.remove}
            </Button>
          )}
          <Button onClick={onDone}>{t().back}</Button>
          <Button look="primary" disabled={form.busy}>
            {t().save}
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
