import {
  checkedCount,
  checkedNumber,
  checkPoints,
  type Line,
  LineError,
  type Row,
  rowOf,
  rowsOf,
} from "./number-rows.ts";

/** A keyword's line, with the value on it, and the lines of numbers below it. */
export interface Entry extends Line {
  key: string;
  lines: Line[];
}

const KEYWORD = /^[\s"]*([A-Za-z][\w-]*)[\s"]*:?(.*)$/;
const FILLED = /^[\s",;]*[^\s",;#]/;
const PADDING = /^[\s",;]+|[\s",;]+$/g;
/** Its value is free text, and may come more than once. */
const COMMENT = "COMMENT";

/** The shape of TSPLIB's files and of Sartori & Buriol's: `KEY : value` lines, and sections of numbers under a name. */
export class KeywordFile {
  private readonly entries = new Map<string, Entry>();
  private readonly end: Line;

  constructor(lines: Line[]) {
    const filled = lines.filter(({ text }): boolean => FILLED.test(text));
    this.end = filled[filled.length - 1];
    let entry: Entry | undefined;
    for (const line of filled) {
      const [, word, rest] = KEYWORD.exec(line.text) ?? [];
      if (word?.toUpperCase() === "EOF") break;
      if (word)
        entry = this.add({ line: line.line, key: word.toUpperCase(), text: rest.replace(PADDING, ""), lines: [] });
      else if (entry) entry.lines.push(line);
      else throw new LineError(line, "a keyword such as NAME must come first");
    }
  }

  /** Anything else might be a rule, which a plan that ignored it would break. */
  refuseAllBut(known: string[]): void {
    const other = [...this.entries.values()].find(({ key }): boolean => key !== COMMENT && !known.includes(key));
    if (other)
      throw new LineError(other, `haulbid has no equal of ${other.key.slice(0, 60)}; remove it to plan without it`);
  }

  find(key: string): Entry | undefined {
    return this.entries.get(key);
  }

  get(key: string): Entry {
    const entry = this.find(key);
    if (!entry) throw new LineError(this.end, `the file ends with no ${key}. Is it cut short?`);
    return entry;
  }

  number(key: string): number {
    const entry = this.get(key);
    return checkedNumber(entry, key, entry.text);
  }

  count(key: string, most: number): number {
    return checkedCount(this.get(key), key, this.number(key), most);
  }

  /** A section that has a row for each of `size` places. */
  rows(key: string, size: number): Row[] {
    const entry = this.get(key);
    const rows = rowsOf(entry.lines);
    if (rows.length !== size) throw new LineError(entry, `${key} has ${rows.length} rows, and must have ${size}`);
    checkPoints(rows);
    return rows;
  }

  /** All of a section's numbers, however they are broken into lines. */
  numbers(key: string, isSigned = false): number[] {
    const numbers: number[] = [];
    for (const line of this.get(key).lines)
      for (const cell of rowOf(line).cells) numbers.push(checkedNumber(line, `a number in ${key}`, cell, isSigned));
    return numbers;
  }

  private add(entry: Entry): Entry {
    const twin = this.find(entry.key);
    if (twin && entry.key !== COMMENT)
      throw new LineError(entry, `${entry.key} is on line ${twin.line} too; remove one`);
    this.entries.set(entry.key, twin ?? entry);
    return entry;
  }
}
