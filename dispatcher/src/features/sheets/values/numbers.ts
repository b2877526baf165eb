import { because } from "@haulbid/shared/reasons/reason";
import { Fault } from "../fault.ts";
import type { Cell } from "../files/grid.ts";
import { CHOICES, type ReadOptions } from "../options.ts";

export type DecimalMark = NonNullable<ReadOptions["decimal"]>;

export interface Quantity {
  value: number;
  /** What stood around the number, in lower case: "kg", "$". */
  unit: string;
}

const QUANTITY = /^'?([-−+]?)([\p{L}\p{Sc}]{0,4}) ?([-−]?)([.,]?\d(?:[\d.,'’ ]*\d)?[.,]?)(e[-+]?\d+)? ?(\D.{0,15})?$/iu;
const EITHER_WAY = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** In threes, or in the Indian way. */
const GROUPED = /^\d*$|^[1-9]\d{0,2}(\D)(?:\d{3}\1)*\d{3}$|^[1-9]\d?,(?:\d\d,)+\d{3}$/;

function markIn(digits: string): DecimalMark | undefined {
  const last = Math.max(digits.lastIndexOf("."), digits.lastIndexOf(","));
  if (last < 0 || EITHER_WAY.test(digits)) return undefined;
  const isRepeated = digits.indexOf(digits[last]) < last;
  return (digits[last] === ".") === isRepeated ? "comma" : "point";
}

/** The decimal mark that a cell proves its writer to use, if any. */
export function decimalMarkOf(cell: Cell): DecimalMark | undefined {
  const digits = typeof cell === "string" ? QUANTITY.exec(cell)?.[4] : undefined;
  return digits === undefined ? undefined : markIn(digits);
}

/** `usual` is asked only about a number such as 1,234, which can be read both ways. */
export function parseQuantity(cell: Cell, usual: () => DecimalMark | undefined): Quantity {
  if (typeof cell === "number") return { value: cell, unit: "" };
  const [, sign, before, innerSign, digits, exponent = "", after = ""] = QUANTITY.exec(cell) ?? [];
  if (digits === undefined) throw new Fault("value", because("sheet.not-a-number"));
  const mark = EITHER_WAY.test(digits) ? usual() : (markIn(digits) ?? "point");
  if (!mark) {
    const [large, small] = [Number(digits.replace(/\D/, "")), Number(digits.replace(",", "."))];
    const why = because("sheet.unclear-decimal", { large, small });
    throw new Fault("decimal", why, { option: { name: "decimal", choices: CHOICES.decimal } });
  }
  const [whole, fraction = "", ...more] = digits.split(mark === "point" ? "." : ",");
  if (!GROUPED.test(whole) || /\D/.test(fraction) || more.length > 0) {
    throw new Fault("value", because("sheet.badly-grouped"));
  }
  const size = Number(`${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
  return { value: /[-−]/.test(sign + innerSign) ? -size : size, unit: `${before}${after}`.toLowerCase() };
}
