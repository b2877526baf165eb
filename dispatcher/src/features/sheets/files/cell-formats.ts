import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import type { Cell } from "./grid.ts";
import { visitXml } from "./xml.ts";

/** What a number format says about the meaning of a cell. */
export interface CellFormat {
  date?: boolean;
  time?: boolean;
  /** A whole number is padded with zeros to this many digits. */
  digits?: number;
}

const LAST_SERIAL = 2_958_465;

function builtIn(id: number): CellFormat {
  const within = (first: number, last: number): boolean => id >= first && id <= last;
  return {
    date: within(14, 17) || id === 22 || within(27, 31) || id === 36 || within(50, 58),
    time: within(18, 22) || within(32, 35) || within(45, 47),
  };
}

function described(code: string): CellFormat {
  const [marks] = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "").split(";");
  if (/^0{2,30}$/.test(marks)) return { digits: marks.length };
  return /[#?]|^0/.test(marks) ? {} : { date: /[dy]|mmm/i.test(marks), time: /[hs]/i.test(marks) };
}

/** By the index that cells give as their style. */
export function readFormats(styles: Buffer): CellFormat[] {
  const custom = new Map<number, CellFormat>();
  const formats: CellFormat[] = [];
  let section = "";
  visitXml(styles, {
    open(tag, attributes): void {
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(tag)) section = tag;
      if (tag === "numFmt" && section === "numFmts") {
        const { numFmtId, formatCode = "" } = attributes();
        custom.set(Number(numFmtId), described(formatCode.slice(0, 1000).replace(/&quot;|&#34;/g, '"')));
      } else if (tag === "xf" && section === "cellXfs") {
        const id = Number(attributes().numFmtId);
        formats.push(custom.get(id) ?? builtIn(id));
      }
    },
  });
  return formats;
}

/** A spreadsheet's count of days, as ISO text. Midnight is left out unless the cell shows it. */
export function serialAsText(serial: number, { date, time }: CellFormat, date1904 = false): string {
  const seconds = Math.round(serial * DAY_SECONDS);
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const [day, clock] = new Date(epoch + seconds * 1000).toISOString().slice(0, 19).split("T");
  if (serial < 1 || (!date && serial < 10)) return `${Math.floor(seconds / 3600)}${clock.slice(2)}`;
  return time || seconds % DAY_SECONDS !== 0 ? `${day} ${clock}` : day;
}

export function formatted(value: number, format: CellFormat = {}, date1904 = false): Cell {
  if (value < 0) return value;
  if ((format.date || format.time) && value <= LAST_SERIAL) return serialAsText(value, format, date1904);
  return format.digits && Number.isInteger(value) ? String(value).padStart(format.digits, "0") : value;
}
