import { palletsIn } from "@haulbid/shared/model/spellings";
import { type RowReader, readTable } from "../columns/row-reader.ts";
import { addProblem } from "../fault.ts";
import type { ReadOptions } from "../options.ts";
import type { Reading } from "../report.ts";
import { FirstReadings } from "./first-readings.ts";
import { ORDERS } from "./order-columns.ts";
import { type MadeOrder, OrderMaker } from "./order-maker.ts";
import { questionsAbout } from "./questions.ts";
import { StopFinder } from "./stops.ts";

export interface SheetOrder extends MadeOrder {
  /** What the first release may have made of the row, where that differs. */
  asFirstRead?: MadeOrder[];
}

/** Needs no dispatcher. Each of `rows` has the row's number, and its order with `drivenBy` and `turn`. */
export function readOrders(bytes: Buffer, options: ReadOptions): Reading<SheetOrder> {
  const first = options.isForLedger ? new FirstReadings(bytes, options) : undefined;
  const reading = readTable<SheetOrder>(bytes, ORDERS, options, (table, findings) => {
    const maker = new OrderMaker(table, options, findings);
    const finder = new StopFinder(table, options.depot !== undefined);
    findings.joinedRows = finder.halves;
    const questions = questionsAbout(table);
    if (first) findings.questions = questions;
    else for (const question of questions) addProblem(findings, question);
    const hasOtherColumns = first?.compareWith(table);
    return (whole: RowReader): SheetOrder | undefined => {
      const reader = whole.forLaterColumns();
      const stops = finder.of(reader);
      if (!stops) return undefined;
      const made = maker.make(stops);
      const item = reader.isBad ? undefined : made;
      const mayDiffer = !item || hasOtherColumns || maker.hasCorrected;
      const asFirstRead = mayDiffer ? first?.of(reader.row.number, item) : undefined;
      // Once its id is made, so that the row is the same order with this option and without.
      if (item && options.piecePerPallet) item.order.pieces ??= palletsIn(item.order.load);
      return asFirstRead?.length ? { ...(item ?? asFirstRead[0]), asFirstRead } : item;
    };
  });
  return first?.inPlaceOf(reading) ?? reading;
}
