import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { type OrderRow, orderRow } from "../../rows.ts";
import { AddressBookButton } from "../places/address-book.tsx";
import { ExportDialog } from "../sheets/export-dialog.tsx";
import { chooseFile } from "../sheets/import-dialog.tsx";
import { TemplatesButton } from "../sheets/template-dialog.tsx";
import { call } from "../state/api.ts";
import { link, orders, today } from "../state/fleet.ts";
import { searcher } from "../state/search.ts";
import { useQuery } from "../state/use-query.ts";
import { openDialog, orderSearch, show, subject } from "../state/view.ts";
import { amount, joined, moment, money } from "../text/format.ts";
import { measures } from "../text/measures.ts";
import { t } from "../text/words.ts";
import { OrderBadges } from "../ui/badges.tsx";
import { Button } from "../ui/button.tsx";
import { Search } from "../ui/fields.tsx";
import { Filters, sift } from "../ui/filters.tsx";
import { RowList } from "../ui/row-list.tsx";
import { Empty, Loading } from "../ui/states.tsx";

const isDone = ({ state }: OrderRow): boolean => state === "delivered" || state === "cancelled";
const FILTERS = {
  all: (): boolean => true,
  active: (order: OrderRow): boolean => !isDone(order) && order.state !== "later",
  later: ({ state }: OrderRow): boolean => state === "later",
  trouble: (order: OrderRow): boolean => order.state === "held" || (order.late && !isDone(order)),
  done: isDone,
};
const MAX_ID_LENGTH = 100;

const searchOrders = searcher(({ id, customer, from, to, trucks }: OrderRow): string =>
  [id, customer, from.id, to.id, ...trucks].join("\n"),
);
const newestFirst = computed((): OrderRow[] => orders.all.value.toSorted((a, b): number => b.seq - a.seq));
const found = computed((): OrderRow[] => searchOrders(newestFirst.value, orderSearch.value));
const filter = signal<keyof typeof FILTERS>("all");

/** The page holds only the latest of the finished orders; the ledger is asked about a name that is not among them. */
function useOlderOrders(search: string): OrderRow[] {
  const { data } = useQuery(async (): Promise<OrderRow[]> => {
    if (!search || search.length > MAX_ID_LENGTH) return [];
    return (await call("order.list", { search })).orders.map((order): OrderRow => orderRow(0, order));
  }, [search]);
  return searchOrders(data ?? [], orderSearch.value);
}

function termsText({ priority, subcontractCost, windowCount }: OrderRow): string {
  const words = t();
  const terms = [
    !!priority && words.ofPriority(amount(priority)),
    subcontractCost !== undefined && words.ofSubcontract(money(subcontractCost)),
    windowCount !== undefined && words.windows(windowCount),
  ];
  return joined(terms, " · ");
}

function OrderLines({ order }: { order: OrderRow }): VNode {
  const { id, customer, from, to, load, trucks, arrival, callAt } = order;
  const facts = joined([customer, measures(load), joined(trucks), !isDone(order) && termsText(order)], " · ");
  return (
    <>
      <div>
        <strong>{id}</strong>
        <OrderBadges {...order} />
      </div>
      <div>
        <span>
          {from.id} → {to.id}
        </span>
        {arrival !== undefined && <time>{moment(arrival, today.value)}</time>}
        {callAt !== undefined && <time class="faint">{t().calledAt(moment(callAt, today.value))}</time>}
      </div>
      <div class="faint">
        <span title={facts}>{facts}</span>
      </div>
    </>
  );
}

export function OrderList(): VNode {
  const words = t();
  const isMissing = found.value.length === 0;
  const older = useOlderOrders(isMissing ? orderSearch.value.trim() : "");
  const { sets, counts } = sift(isMissing ? older : found.value, FILTERS);
  const rows = sets[filter.value];
  const empty =
    orders.all.value.length === 0 ? (
      <Empty icon="box" title={words.noOrders} hint={words.noOrdersHint}>
        <TemplatesButton first="orders" />
      </Empty>
    ) : (
      <Empty icon="search" title={words.nothingFound} hint={words.nothingFoundHint} />
    );
  return (
    <>
      <div class="tools">
        <Button look="primary" needs="order.add" icon="plus" onClick={(): void => show({ kind: "new-order" })}>
          {words.newOrder}
        </Button>
        <Button needs="order.import" icon="upload" onClick={chooseFile}>
          {words.import}
        </Button>
        <Button icon="download" label={words.export} onClick={(): void => openDialog(<ExportDialog />)} />
      </div>
      <div class="beside-search">
        <Search label={words.searchOrders} text={orderSearch} />
        <AddressBookButton />
      </div>
      <Filters counts={counts} words={words.orderFilters} chosen={filter} />
      {rows.length > 0 ? (
        <RowList
          key={`${filter.value} ${orderSearch.value}`}
          label={words.tabs.orders}
          rows={rows}
          selected={subject.value?.kind === "order" ? subject.value.id : undefined}
          onSelect={({ id }): void => show({ kind: "order", id })}
        >
          {(order): VNode => <OrderLines order={order} />}
        </RowList>
      ) : link.value === "loading" ? (
        <Loading />
      ) : (
        empty
      )}
    </>
  );
}
