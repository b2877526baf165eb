import { UserError } from "@haulbid/shared/input/errors";
import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import type { JobRequest, OrderRequest } from "@haulbid/shared/model/order-request";
import { positionOf } from "@haulbid/shared/model/place";
import { isSameMeasure } from "@haulbid/shared/model/spellings";
import { because } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { DispatcherContext } from "../../../core/context.ts";
import { changesBetween, checkEdit, editOrder } from "../../../core/ledger/edit-entries.ts";
import { type NewOrder, requireOrder } from "../../../core/ledger/order-entries.ts";
import type { FieldChange, OrderRecord } from "../../../core/ledger/records.ts";
import type { AddressContext } from "../../addresses/addresses.ts";
import { askOutsideForAll } from "../../addresses/asking-outside.ts";
import { type Changes, editedOrder, requireRevision } from "../../orders/edit-order.ts";
import { outfitsOf } from "../../orders/outfits.ts";
import { addressesOf, type JobAddresses, type ResolvedOrder, resolveAddition } from "../../orders/resolve-order.ts";
import { type Warning, warningsFor } from "../../orders/warnings.ts";
import { addNarrowedOrders } from "../../places/narrowed-orders.ts";
import { isNamedPlace, placeNamed } from "../../places/saved-places.ts";
import { noteIfRough } from "../addresses.ts";
import { columnFor, Fault, noteOnce, placeFault, shortened } from "../fault.ts";
import { importRows } from "../importing.ts";
import { MAX_PROBLEMS_LISTED, MAX_UPDATES_LISTED } from "../limits.ts";
import type { Findings, Flaw, ImportReport, Note, Reading } from "../report.ts";
import { changesDetails } from "./detail-columns.ts";
import { SIDES, type Side } from "./job-columns.ts";
import type { MadeOrder } from "./order-maker.ts";
import type { SheetOrder } from "./read-orders.ts";
import { rowChanges } from "./row-changes.ts";
import { changedTerms } from "./same-terms.ts";

type Context = DispatcherContext & AddressContext;
type Shown = { order: OrderRequest; addresses?: JobAddresses };

/** An order that its row would edit, or has edited. `revision` is the one before. */
export interface Update {
  row: number;
  id: string;
  revision: number;
  changes: FieldChange[];
}

/** The lists hold the first of what is counted. Rows that update an order do not count as `known`. */
export interface OrderReport extends ImportReport<Shown> {
  warningCount: number;
  warnings: (Warning & { row: number; id: string })[];
  updateCount: number;
  updates: Update[];
}

interface Wishes {
  check: boolean;
  update?: boolean;
  revisions?: [id: string, revision: number][];
}

/** What a row comes to: a new order, an edit, or nothing. */
type Outcome = { added: ResolvedOrder } | { edited: NewOrder; known: OrderRecord; wanted: Changes } | undefined;

/** A name beside coordinates stands for them if its place is this near. */
const SAME_GROUNDS_KM = 0.1;
const MAX_MEASURES_NOTED = 16;

function labelled(context: Context, { order, labels, names }: SheetOrder, side: Side): JobRequest {
  const named = names?.[side];
  // A town's name is too rough for a place where the street can be looked up.
  const mayCount = named && !(named.isTown && context.addresses?.canSearch);
  if (mayCount && isNamedPlace(context, named.name)) return { ...order[side], place: named.name };
  const [job, label]: [JobRequest, string?] = [order[side], labels[side]];
  const place = label === undefined ? undefined : placeNamed(context, label, side);
  const position = place && positionOf(place);
  if (!place || (position && greatCircleKm(position, job as LatLon) > SAME_GROUNDS_KM)) return job;
  return { ...job, place: label, lat: undefined, lon: undefined };
}

function requestOf(context: Context, item: SheetOrder): OrderRequest {
  return { ...item.order, pickup: labelled(context, item, "pickup"), delivery: labelled(context, item, "delivery") };
}

function resolve(context: Context, item: SheetOrder, findings: Findings): ResolvedOrder {
  const { order } = item;
  try {
    const request = requestOf(context, item);
    const entry = resolveAddition(context, request);
    const found = addressesOf(context, request);
    for (const side of SIDES) noteIfRough(findings, request[side].place ?? "", found?.[side]);
    return entry;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const side = error.fields[0]?.path[0] === "pickup" ? "pickup" : "delivery";
    const { place } = order[side];
    // The columns of a row with one stop are the delivery's, even for a collection.
    const sides = side === "pickup" && item.depot !== side ? [side, "delivery"] : [side];
    const blamed = (parts: string[], ...others: string[]): ReturnType<typeof columnFor> | undefined =>
      [...sides.flatMap((one): string[] => parts.map((part): string => `${one}.${part}`)), ...others]
        .map((field) => columnFor(findings, field))
        .find(({ column }): boolean => column !== undefined);
    if (String(error.fields[0]?.path[1]).startsWith("window")) {
      throw placeFault("value", error, {
        ...blamed(["window", "opens", "closes", "windows", "window1", "date"], "date", `${side}.place`),
      });
    }
    const value = place && shortened(place);
    if (side === item.depot) throw placeFault("depot", error, { value, option: { name: "depot" } });
    throw placeFault("place", error, {
      ...blamed(place === undefined ? ["lat", "place"] : ["street", "place", "town"], "customer"),
      value,
    });
  }
}

/** Whether the row was imported with this earlier reading. The office may have edited the order since. */
function isKnownAs(context: Context, item: MadeOrder, findings: Findings): boolean {
  const { orders } = context.ledger;
  const known = orders.get(item.order.id);
  if (!known) return false;
  const first = { ...orders.firstEntry(known), order: orders.firstTerms(item.order.id) };
  const { priority, subcontractCost, pickup, delivery } = first.order;
  if ((priority ?? subcontractCost ?? pickup.windows ?? delivery.windows) !== undefined) return false;
  try {
    const entry = resolve({ ...context, addresses: undefined }, item, findings);
    return [known, first].some((stored): boolean => changedTerms(stored, entry, item.order).length === 0);
  } catch (thrown) {
    if (thrown instanceof Fault) return false;
    throw thrown;
  }
}

function editFor(context: Context, known: OrderRecord, entry: NewOrder, item: SheetOrder, findings: Findings): Outcome {
  const wanted = rowChanges(known, entry, requestOf(context, item), findings);
  try {
    const edited = editedOrder(context, known, wanted);
    if (changesBetween(known, edited).length === 0) return undefined;
    checkEdit(context.ledger, known, edited.order);
    return { edited, known, wanted };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const why = because("sheet.edit-refused", { why: error.fields[0]?.why ?? error.why });
    throw new Fault("value", why, { ...columnFor(findings, "id"), value: item.order.id });
  }
}

function outcomeOf(context: Context, item: SheetOrder, findings: Findings, update = false): Outcome {
  const { ledger } = context;
  const { id, truck } = item.order;
  const mayUpdate = ({ order }: MadeOrder): boolean => update && order.id === id && !item.names;
  if (item.asFirstRead?.some((first): boolean => !mayUpdate(first) && isKnownAs(context, first, findings)))
    return item.names ? undefined : noteOnce(findings, "left-as-stored", because("sheet.orders-left-as-stored"));
  const [entry, known] = [resolve(context, item, findings), ledger.orders.get(id)];
  if (known) {
    const terms = changedTerms(known, entry, item.order);
    if (terms.length === 0 && !changesDetails(known.details, item.order)) return undefined;
    if (update) return editFor(context, known, entry, item, findings);
    if (terms.length === 0) return noteOnce(findings, "other-details", because("sheet.other-details"));
    // The office may have edited it since this very row was imported.
    const first = { ...ledger.orders.firstEntry(known), order: ledger.orders.firstTerms(id) };
    if (changedTerms(first, entry, item.order).length === 0)
      return noteOnce(findings, "edited-since", because("sheet.edited-since"));
    const why = because("sheet.order-differs", { terms: terms.map((term) => because(`sheet.term.${term}`)) });
    throw new Fault("conflict", why, { ...columnFor(findings, "id"), value: id, option: { name: "idPrefix" } });
  }
  if (truck === undefined || ledger.trucks.get(truck)?.retiredAt === null) return { added: entry };
  const why = because("sheet.no-such-truck");
  throw new Fault("value", why, { ...columnFor(findings, "truck"), value: truck, option: { name: "columns" } });
}

/** A truck takes any amount of a measure in which it states no capacity. */
function unlimitedMeasures({ ledger }: DispatcherContext, { rows }: Reading<SheetOrder>): Note[] {
  const { kinds, measures } = outfitsOf(ledger);
  const used = new Set(rows.flatMap(({ item }): string[] => Object.keys(item.order.load)));
  const isLimited = (measure: string): boolean => measures.some((other): boolean => isSameMeasure(other, measure));
  const values = [...used].filter((measure): boolean => !isLimited(measure)).slice(0, MAX_MEASURES_NOTED);
  const why = because("sheet.unlimited-measure", { measures: values });
  const message = textOf(because("sheet.unlimited-measure", { measures: values.join(" or ") }));
  return kinds.length > 0 && values.length > 0 ? [{ code: "unlimited-measure", message, why, values }] : [];
}

function* unnamedPlaces(context: Context, { rows }: Reading<SheetOrder>): Iterable<string> {
  for (const { item } of rows) {
    for (const side of SIDES) {
      const place = item.order[side].place && labelled(context, item, side).place;
      if (place && !isNamedPlace(context, place)) yield place;
    }
  }
}

export async function importOrders(
  context: Context,
  reading: Reading<SheetOrder>,
  { check, update, revisions }: Wishes,
): Promise<OrderReport> {
  const { ledger } = context;
  await askOutsideForAll(context, unnamedPlaces(context, reading));
  reading.notes.push(...unlimitedMeasures(context, reading));
  const edits: (Update & { wanted: Changes })[] = [];
  const warned: Pick<OrderReport, "warningCount" | "warnings"> = { warningCount: 0, warnings: [] };
  const unknownMeasures = new Set<string>();
  const warn = (row: number, entry: NewOrder): void => {
    for (const warning of warningsFor(context, entry)) {
      // A measure is a whole column's, and would crowd out all else.
      if (unknownMeasures.has(warning.text)) continue;
      if (warning.why.code === "warning.unknown-measure") unknownMeasures.add(warning.text);
      if (warned.warningCount++ < MAX_PROBLEMS_LISTED) warned.warnings.push({ row, id: entry.order.id, ...warning });
    }
  };
  const prepare = (item: SheetOrder, { row, flaw }: { row: number; flaw?: Flaw }): NewOrder | undefined => {
    const outcome = outcomeOf(context, item, reading, update);
    if (!outcome) return undefined;
    if (flaw) throw new Fault(flaw.code, flaw.why, flaw);
    warn(row, "added" in outcome ? outcome.added : outcome.edited);
    if ("added" in outcome) return outcome.added;
    const { known, edited, wanted } = outcome;
    edits.push({ row, id: known.order.id, revision: known.revision, changes: changesBetween(known, edited), wanted });
    return undefined;
  };
  const store = (entries: NewOrder[]): number => {
    let added = 0;
    ledger.transact((): void => {
      for (const [id, revision] of revisions ?? []) requireRevision(ledger, requireOrder(ledger, id), revision);
      // The rows were checked with pauses, in which the books may have changed.
      for (const { id, revision, wanted } of edits) {
        const record = requireOrder(ledger, id);
        requireRevision(ledger, record, revision);
        editOrder(ledger, editedOrder(context, record, wanted));
      }
      added = addNarrowedOrders(ledger, entries).filter(Boolean).length;
    });
    return added;
  };
  const show = (item: SheetOrder): Shown => ({
    order: item.order,
    addresses: addressesOf(context, requestOf(context, item)),
  });
  const report = await importRows(reading, { prepare, show, store, hasEdits: () => edits.length > 0 }, check);
  const updates = edits.slice(0, MAX_UPDATES_LISTED).map(({ wanted: _wanted, ...listed }): Update => listed);
  const counts = { ...report.counts, known: report.counts.known - edits.length };
  return { ...report, counts, ...warned, updateCount: edits.length, updates };
}
