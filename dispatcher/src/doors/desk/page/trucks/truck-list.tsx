import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { TruckRow } from "../../rows.ts";
import { TemplatesButton } from "../sheets/template-dialog.tsx";
import { link, today, trucks } from "../state/fleet.ts";
import { kept } from "../state/kept.ts";
import { searcher } from "../state/search.ts";
import { openDialog, show, subject } from "../state/view.ts";
import { joined, moment } from "../text/format.ts";
import { hostingWords } from "../text/hosting.ts";
import { measures } from "../text/measures.ts";
import { truckWords } from "../text/trucks.ts";
import { t } from "../text/words.ts";
import { FillBar, TruckBadge } from "../ui/badges.tsx";
import { Button } from "../ui/button.tsx";
import { Search } from "../ui/fields.tsx";
import { Filters, sift } from "../ui/filters.tsx";
import { RowList } from "../ui/row-list.tsx";
import { Empty, Loading } from "../ui/states.tsx";
import { AddTruckDialog } from "./add/add-truck-dialog.tsx";
import { chooseFleetList } from "./import-dialog.tsx";
import { TruckMark } from "./truck-mark.tsx";

const FILTERS = {
  all: (): boolean => true,
  busy: ({ activity }: TruckRow): boolean => activity === "driving" || activity === "working",
  idle: ({ activity }: TruckRow): boolean => activity === "idle",
  resting: ({ activity }: TruckRow): boolean => activity === "resting",
  away: ({ activity }: TruckRow): boolean => ["off-duty", "broken", "offline"].includes(activity),
};

const searchTrucks = searcher(({ id, place = "", driver = "" }: TruckRow): string => `${id}\n${place}\n${driver}`);
const search = kept("truck-search", "");
const filter = signal<keyof typeof FILTERS>("all");

function TruckLines({ truck }: { truck: TruckRow }): VNode {
  const { id, place, underWay, fill, capacity, stopCount, driver, seenAt, pending, hosted } = truck;
  const where = underWay ? `→ ${place}` : place;
  const seen = seenAt !== undefined && truckWords().seen(moment(seenAt, today.value));
  return (
    <>
      <div>
        <strong>
          <TruckMark id={id} />
          {id}
        </strong>
        <TruckBadge {...truck} />
      </div>
      <div>
        <span>{joined([seen, where], " · ") || t().noPosition}</span>
        <FillBar fill={fill} />
      </div>
      <div class="faint">
        <span>{joined([driver, measures(capacity), stopCount > 0 && t().stops(stopCount)], " · ")}</span>
        {hosted && <span class={hosted === "hosted" ? "badge" : "badge warn"}>{hostingWords().badges[hosted]}</span>}
        {pending && <span class="badge warn">{truckWords().pending}</span>}
      </div>
    </>
  );
}

export function TruckList(): VNode {
  const words = t();
  const { sets, counts } = sift(searchTrucks(trucks.all.value, search.value), FILTERS);
  const rows = sets[filter.value];
  const empty =
    trucks.all.value.length === 0 ? (
      <Empty icon="truck" title={words.noTrucks} hint={words.noTrucksHint} />
    ) : (
      <Empty icon="search" title={words.nothingFound} hint={words.nothingFoundHint} />
    );
  return (
    <>
      <div class="tools">
        <Button needs="truck.add" look="primary" icon="plus" onClick={(): void => openDialog(<AddTruckDialog />)}>
          {words.addTruck}
        </Button>
        <Button needs="truck.import" icon="upload" label={words.import} onClick={chooseFleetList} />
        <TemplatesButton first="fleet" />
      </div>
      <Search label={words.searchTrucks} text={search} />
      <Filters counts={counts} words={words.truckFilters} chosen={filter} />
      {rows.length > 0 ? (
        <RowList
          key={`${filter.value} ${search.value}`}
          label={words.tabs.trucks}
          rows={rows}
          selected={subject.value?.kind === "truck" ? subject.value.id : undefined}
          onSelect={({ id }): void => show({ kind: "truck", id })}
        >
          {(truck): VNode => <TruckLines truck={truck} />}
        </RowList>
      ) : link.value === "loading" ? (
        <Loading />
      ) : (
        empty
      )}
    </>
  );
}
