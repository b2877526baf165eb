import { LOAD_TOLERANCE } from "@haulbid/shared/model/amounts";
import { lateCostPerSecond } from "@haulbid/shared/model/cost";
import type { Action, Order } from "@haulbid/shared/model/order";
import { amountOf, amountsOf, distinctMeasures, isSameMeasure, palletsIn } from "@haulbid/shared/model/spellings";
import type { Measures } from "@haulbid/shared/model/units";
import { END_OF_TIME, windowsOf } from "@haulbid/shared/model/windows";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { because, type FieldProblem, type Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { DispatcherContext } from "../../core/context.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { type Outfits, outfitsOf } from "./outfits.ts";

/** What looks like a mistake, and was taken all the same. Its `path` begins at the order, as in `["delivery", "due"]`. */
export interface Warning extends FieldProblem {
  text: string;
}

const YEAR_SECONDS = 366 * DAY_SECONDS;

export function warning(path: Warning["path"], why: Reason): Warning {
  return { path, text: textOf(why), why };
}

/** Such a due time is more likely mistyped than missed. */
export function isLongPast(due: number, now: number): boolean {
  return due < now - DAY_SECONDS;
}

function* ofMeasures({ measures }: Outfits, load: Measures): Iterable<Warning> {
  const known = Object.keys(distinctMeasures(Object.fromEntries(measures.map((measure) => [measure, 0]))));
  for (const [measure, size] of Object.entries(distinctMeasures(load))) {
    if (amountsOf(load, measure).some((other) => other < size - LOAD_TOLERANCE))
      yield warning(["load", measure], because("warning.measure-twice", { size, measure }));
    if (size > 0 && known.length > 0 && !known.some((other) => isSameMeasure(other, measure)))
      yield warning(["load", measure], because("warning.unknown-measure", { measures: [measure], known }));
  }
}

/** The first measure in which this share of a load is more than a truck holds. */
function overflowing(load: Measures, share: number, capacity: Measures): string | undefined {
  return Object.keys(capacity).find(
    (measure) => (amountOf(load, measure) ?? 0) * share > capacity[measure] + LOAD_TOLERANCE,
  );
}

function ofFit(ledger: Ledger, { kinds }: Outfits, order: Order): Warning | undefined {
  const { load, pieces, minPieces = 1, needs = [], truck } = order;
  const record = truck === undefined ? undefined : ledger.trucks.get(truck);
  const reserved = record?.retiredAt === null ? record.truck : undefined;
  if (kinds.length === 0) return undefined;
  if (truck !== undefined && !reserved) return warning(["truck"], because("warning.unknown-truck", { truck }));
  const able = (reserved ? [reserved] : kinds).filter(({ skills }) => needs.every((need) => skills.includes(need)));
  if (able.length === 0) return warning(["needs"], because("warning.unknown-skills", { skills: needs }));
  const fits = (share: number): boolean => able.some(({ capacity }) => !overflowing(load, share, capacity));
  if (fits(minPieces / pieces)) return undefined;
  const pallets = pieces === 1 ? palletsIn(load) : undefined;
  if (pallets && fits(1 / pallets)) return warning(["pieces"], because("warning.piece-per-pallet", { pallets }));
  const measure = overflowing(load, minPieces / pieces, able[0].capacity) as string;
  const size = Number((((amountOf(load, measure) as number) * minPieces) / pieces).toPrecision(6));
  return warning(["pieces"], because("warning.too-large", { size, measure }));
}

function ofDue(order: Order, now: number): Reason | undefined {
  const { due } = order.delivery;
  if (due === undefined) return undefined;
  if (due >= now) return due > now + YEAR_SECONDS ? because("warning.far-ahead") : undefined;
  if (!isLongPast(due, now)) return because("warning.due-passed");
  const days = Math.floor((now - due) / DAY_SECONDS);
  const cost = Math.round(lateCostPerSecond(order, order.pieces) * (now - due));
  return cost > 0
    ? because("warning.due-long-past-charged", { days, cost })
    : because("warning.due-long-past", { days });
}

function* ofJob(order: Order, action: Action, now: number): Iterable<Warning> {
  const job = order[action];
  const path = [action, job.windows ? "windows" : "window"];
  const ends = windowsOf(job).flat();
  if ((job.closes ?? Infinity) < now) yield warning(path, because("warning.window-closed"));
  if (ends.some((time) => time > now + YEAR_SECONDS && time < END_OF_TIME) || job.closes === END_OF_TIME)
    yield warning(path, because("warning.far-ahead"));
  if (job.service > DAY_SECONDS)
    yield warning([action, "service"], because("warning.long-service", { hours: Math.round(job.service / 3600) }));
}

/** For what `resolveOrder` returns. With `writtenLoad`, measures are named as the user spelt them. */
export function warningsFor(
  { ledger }: Pick<DispatcherContext, "ledger">,
  { order, writtenLoad = order.load }: { order: Order; writtenLoad?: Measures },
): Warning[] {
  const [outfits, now] = [outfitsOf(ledger), ledger.clock.now()];
  const [misfit, due] = [ofFit(ledger, outfits, order), ofDue(order, now)];
  return [
    ...ofMeasures(outfits, writtenLoad),
    ...(misfit ? [misfit] : []),
    ...ofJob(order, "pickup", now),
    ...ofJob(order, "delivery", now),
    ...(due ? [warning(["delivery", "due"], due)] : []),
  ];
}
