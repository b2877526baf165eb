import { UserError } from "@haulbid/shared/input/errors";
import type { ForeignReading } from "./foreign-reading.ts";
import { KeywordFile } from "./keyword-file.ts";
import { fromLiLim } from "./li-lim.ts";
import { checkPoints, isData, linesOf, namingFile, rowsOf } from "./number-rows.ts";
import { fromSartori } from "./sartori.ts";
import { fromSolomon, isSolomon } from "./solomon.ts";
import { fromVrplib } from "./vrplib.ts";

const KNOWN = "a haulbid scenario, VROOM's JSON input, or a VRPLIB, Solomon, Li & Lim or Sartori & Buriol instance";

/** Tells the benchmarks' text formats apart by their content. */
export function fromText(text: string, path: string): ForeignReading {
  return namingFile(path, (): ForeignReading => {
    if (/^[ \t]*Route +#?1 *:|^[ \t]*TOUR_SECTION/m.test(text)) {
      throw new UserError(`${path} looks like a solution, not an instance. Give ${KNOWN}.`);
    }
    const lines = linesOf(text);
    if (/^[ \t"]*ROUTE-TIME\b/im.test(text)) return fromSartori(new KeywordFile(lines), path);
    if (/^[ \t"]*(NODE_COORD_SECTION|EDGE_WEIGHT_)/im.test(text)) return fromVrplib(new KeywordFile(lines), path);
    const rows = rowsOf(lines);
    const data = rows.filter(isData);
    if (data.length === 0) throw new UserError(`${path} holds neither JSON nor rows of numbers. Give ${KNOWN}.`);
    checkPoints(data);
    return isSolomon(rows) ? fromSolomon(rows, path) : fromLiLim(data, path);
  });
}
