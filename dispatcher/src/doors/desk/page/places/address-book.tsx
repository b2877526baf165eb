import { weekText } from "@haulbid/shared/input/week-text";
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ListedPlace } from "../../../../features/places/saved-places.ts";
import { call } from "../state/api.ts";
import { useQuery } from "../state/use-query.ts";
import { openDialog } from "../state/view.ts";
import { duration, joined } from "../text/format.ts";
import { language } from "../text/language.ts";
import { orderWords } from "../text/orders.ts";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Search } from "../ui/fields.tsx";
import { Empty, Failure, Loading } from "../ui/states.tsx";
import { PlaceForm } from "./place-form.tsx";

const MAX_PLACES_LISTED = 100;
const MAX_SEARCH_LENGTH = 100;

function PlaceRow({ place, onEdit }: { place: ListedPlace; onEdit(): void }): VNode {
  const { id, lat, lon, customer, address, contact, phone, note, openingHours = {}, service } = place;
  const cell = (text: string | undefined, aside: string | undefined): VNode => (
    <td>
      {text}
      <p class="hint">{aside}</p>
    </td>
  );
  return (
    <tr>
      <th scope="row">
        {id}
        <p class="hint">{customer}</p>
      </th>
      {cell(address ?? `${lat},${lon}`, note)}
      {cell(contact, phone)}
      {cell(weekText(openingHours, language.value), service ? orderWords().book.handling(duration(service)) : "")}
      <td>
        <Button needs="place.add" onClick={onEdit}>
          {orderWords().edit}
          <span class="unseen"> {id}</span>
        </Button>
      </td>
    </tr>
  );
}

function AddressBook(): VNode {
  const [words, names] = [orderWords().book, t().sheet.fields];
  const search = useSignal("");
  const [opened, open] = useState<{ place?: ListedPlace } | undefined>(undefined);
  const text = joined(search.value.slice(0, MAX_SEARCH_LENGTH).split(/\s+/), " ");
  // The saved places come before the map's.
  const { data, error } = useQuery(
    () => call("place.list", { search: text || undefined, limit: MAX_PLACES_LISTED + 1 }),
    [text],
  );
  if (opened) return <PlaceForm place={opened.place} onDone={(): void => open(undefined)} />;
  const saved = data?.places.filter((place) => place.saved);
  return (
    <Dialog title={words.title} wide>
      <div class="body book">
        <header>
          <Search label={words.search} text={search} />
          <Button look="primary" icon="plus" needs="place.add" onClick={(): void => open({})}>
            {words.add}
          </Button>
        </header>
        <Failure error={error} />
        {!saved && !error && <Loading />}
        {saved?.length === 0 &&
          (text ? (
            <Empty icon="search" title={t().nothingFound} />
          ) : (
            <Empty icon="box" title={words.empty} hint={words.emptyHint} />
          ))}
        {!!saved?.length && (
          <table class="grid">
            <thead>
              <tr>
                {[names.name, names.address, names.contact, names.openingHours, ""].map((head) => (
                  <th key={head} scope="col">
                    {head}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {saved.slice(0, MAX_PLACES_LISTED).map((place) => (
                <PlaceRow key={place.id} place={place} onEdit={(): void => open({ place })} />
              ))}
            </tbody>
          </table>
        )}
        {(saved?.length ?? 0) > MAX_PLACES_LISTED && <p class="hint">{words.more}</p>}
      </div>
    </Dialog>
  );
}

export function AddressBookButton(): VNode {
  return (
    <Button label={orderWords().book.title} onClick={(): void => openDialog(<AddressBook />)}>
      <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
        <path d="M6 3h14v18H6zM3.5 8H6M3.5 16H6M15 10a2 2 0 1 1-4 0 2 2 0 0 1 4 0zM9.5 17a3.5 3 0 0 1 7 0" />
      </svg>
    </Button>
  );
}
