import { because } from "@haulbid/shared/reasons/reason";
import { type Column, STATED, whereIs } from "../columns/layout.ts";
import { isBlank } from "../columns/row-reader.ts";
import type { Table } from "../columns/table.ts";
import { shortened } from "../fault.ts";
import type { Flaw } from "../report.ts";
import { parseSpans } from "../values/dates.ts";
import { yesOrNo } from "../values/yes-no.ts";
import type { Concept } from "../vocabulary.ts";
import { SIDES, sideOf } from "./job-columns.ts";
import { retitled, spacedTitle } from "./other-titles.ts";
import { givesPlace, namesSide, stopTypeIn } from "./stop-columns.ts";

/** A column that is not read. */
interface Unread {
  column: Column;
  /** In lower case, as written and in the usual words. */
  title: string;
  has(...concepts: Concept[]): boolean;
  /** Its different values, but for those that say "no" or "nothing". */
  values: string[];
  isOneStop: boolean;
}

/** The fields that such a column may well give, or undefined if it is of another kind. */
type Suspicion = (unread: Unread) => string[] | undefined;

const MAX_VALUES_SEEN = 50;
const MAX_NAME_LENGTH = 40;

/** Paperwork, and what has happened already. */
const BOOKKEEPING =
  /creat|receiv(ed|er in)|booked|booking date|enter|updat|modif|chang|print|export|import|invoic|bill|pa(id|yment)|actual|delivered|completed|arrived|in period|order(ed| date)|date of order|transit|driving|travel|(?<!\p{L})(eta|ata|pod)(?!\p{L})|факт|созда|измен|оплат|сч[её]т|дата (заказа|заявки|документа|накладной)|erstellt|erfasst|geändert|rechnung/u;
const PENALTY = /penalt|skip|unserved|unassigned|штраф|неустойк|strafe|pönale/u;
const NEEDS =
  /hazmat|hazard|dangerous|temperat|reefer|refriger|frozen|chilled|cooling|tail ?(lift|gate)|lift ?gate|crane|forklift|equipment|(vehicle|truck|trailer|body) (type|feature|class|size)|requir|skill|gefahrgut|kühl|hebebühne|fahrzeug(typ|art)|температур|опасн|гидроборт|кузов|рефриж|манипулятор|тип (тс|машины|транспорта)|(?<!\p{L})(adr|temp|реф)(?!\p{L})/u;
const OTHER_MEASURE =
  /(?<!\p{L})(ldm|cube|cubes|skids?|crates?|cases|cages|totes|drums)(?!\p{L})|loading met|linear f|lademeter|погрузочн\p{L}+ метр/u;
const OTHER_TERM =
  /(?<!\p{L})(via|optional|frequency|recurr\p{L}+|repeats?|periodicity|периодичность|stop [2-9])(?!\p{L})|intermediate|(extra|additional) stop|промежуточн|zwischenstop|(opening|business|receiving) hours|(часы|режим) работы|öffnungs/u;
const CANCELLED = /cancel|void|on hold|отмен|аннул|storn/i;

const isTime = (value: string): boolean =>
  /\d:\d\d|\d ?[ap]m|\d[./-]\d+[./-]\d|\d \p{L}{3}/iu.test(value) && parseSpans(value) !== undefined;
const isNumber = (value: string): boolean => /^[-+]?[\d.,]+( ?\p{L}{1,6}\.?)?$/u.test(value);
const ownName = ({ header }: Column): string =>
  spacedTitle(header).replaceAll("=", " ").slice(0, MAX_NAME_LENGTH).trim() || "other";

function jobFields({ column, isOneStop }: Unread, ...parts: string[]): string[] {
  const sides = isOneStop ? ["delivery"] : namesSide(column) ? [sideOf(column.words)?.[0]] : SIDES;
  return sides.flatMap((side): string[] => parts.map((part): string => `${side}.${part}`));
}

const times: Suspicion = (unread) => {
  const { values } = unread;
  if (values.filter(isTime).length * 2 <= values.length) return undefined;
  const [[first, second] = []] = parseSpans(values.find(isTime) as string) ?? [];
  if (second !== undefined) return jobFields(unread, "window");
  return first?.clock === undefined ? jobFields(unread, "date") : jobFields(unread, "opens", "closes");
};

const SUSPICIONS: Suspicion[] = [
  ({ title }) => (PENALTY.test(title) ? ["subcontractCost", "lateCostPerHour"] : undefined),
  times,
  ({ title, values, column }) => {
    if (!NEEDS.test(title)) return undefined;
    return values.every((value): boolean => !!yesOrNo(value) || isNumber(value))
      ? [`needs.${ownName(column)}`]
      : ["needs"];
  },
  ({ title, values, isOneStop }) => {
    const isType =
      values.some((value) => stopTypeIn(value)) || /^((order|stop|job|task) )?(type|тип)$/.test(title.split("\n")[0]);
    return isOneStop && isType ? ["type"] : undefined;
  },
  ({ has, values }) => (has("late") && values.every(isNumber) ? ["lateCostPerHour"] : undefined),
  ({ title, has, values, column }) => {
    if (!values.every(isNumber) || has("price", "cost", "revenue", "id", "truck")) return undefined;
    const own = `load.${ownName(column)}`;
    const dimension = column.words.unit?.dimension;
    if (has("weight", "tonnage") || dimension === "weight" || values.every((value) => /\d ?(kg|lbs?|кг)$/i.test(value)))
      return ["load.kg"];
    if (has("volume") || dimension === "volume") return ["load.m3"];
    if (has("pallets")) return ["load.pallets"];
    return has("pieces", "quantity") || OTHER_MEASURE.test(title) || /^load #?\d/.test(title)
      ? [own, "pieces"]
      : undefined;
  },
  (unread) => (unread.has("service") && unread.values.every(isNumber) ? jobFields(unread, "service") : undefined),
  (unread) =>
    unread.has("window", "due") && unread.values.every((value) => !yesOrNo(value))
      ? jobFields(unread, "window")
      : undefined,
  // Left unread, it would let the depot pass for that end.
  ({ isOneStop, has, values }) =>
    isOneStop && has("pickup", "sender") && !values.every(isNumber) ? ["pickup.place"] : undefined,
  ({ title }) => (/^(order )?(priority|приоритет)$/m.test(title) ? ["priority"] : undefined),
  ({ title }) => (/^assigned( to| vehicle| truck)?$/m.test(title) ? ["truck", "drivenBy"] : undefined),
  ({ column, has }) =>
    has("unit") && column.words.concepts.size === 1 && !column.words.unknown ? ["weightUnit"] : undefined,
  ({ title, values }) =>
    OTHER_TERM.test(title) || (/status|статус/.test(title) && values.some((value) => CANCELLED.test(value)))
      ? []
      : undefined,
];

function valuesIn({ rows }: Table, { index }: Column): string[] {
  const values = new Set<string>();
  for (const { cells } of rows) {
    if (!isBlank(cells[index]) && yesOrNo(cells[index]) !== false) values.add(String(cells[index]).slice(0, 100));
    if (values.size === MAX_VALUES_SEEN) break;
  }
  return [...values];
}

/** One for each unread column that looks, by its title or its values, as if it changed what an order means. */
export function questionsAbout(table: Table): Flaw[] {
  const isOneStop = !SIDES.every((side): boolean => givesPlace([...table.columns.keys()], side));
  return table.allColumns.flatMap((written): Flaw | [] => {
    if (written.field !== undefined || written.certainty === STATED) return [];
    const [column, values] = [retitled(written), valuesIn(table, written)];
    const title = `${spacedTitle(written.header)}\n${spacedTitle(column.header)}`;
    if (values.length === 0 || (BOOKKEEPING.test(title) && !PENALTY.test(title))) return [];
    const has = (...concepts: Concept[]): boolean => concepts.some((one): boolean => column.words.concepts.has(one));
    const unread = { column: { ...column, header: written.header }, title, has, values, isOneStop };
    // One that is understood, and outranked by another, says the same again. Two times seldom do.
    const suspicions = written.certainty === undefined ? SUSPICIONS : [times];
    const fields = suspicions.map((suspicion) => suspicion(unread)).find(Boolean);
    if (!fields) return [];
    const why = because(PENALTY.test(title) ? "sheet.which-penalty" : "sheet.unknown-column");
    const choices = [...fields.filter((field): boolean => !table.columns.has(field)), "ignore"];
    return {
      code: "column",
      why,
      ...whereIs(written),
      value: shortened(values[0]),
      option: { name: "columns", choices },
    };
  });
}
