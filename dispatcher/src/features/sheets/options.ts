// No imports: the command line reads these as it starts.

export const SEPARATORS = { comma: ",", semicolon: ";", tab: "\t", pipe: "|" } as const;
export type Separator = keyof typeof SEPARATORS;

/** What each option with fixed values may be. */
export const CHOICES = {
  separator: ["comma", "semicolon", "tab", "pipe"],
  dateOrder: ["dmy", "mdy", "ymd"],
  decimal: ["point", "comma"],
  weightUnit: ["kg", "t", "lb"],
  durationUnit: ["min", "s", "h"],
  clockChange: ["earlier", "later"],
} as const;

type Chosen = { -readonly [Name in keyof typeof CHOICES]?: (typeof CHOICES)[Name][number] };

/** What a user has said of the columns of a file with these titles. */
export interface Mapping {
  id: string;
  /** Every title of the file, with its field or "ignore" where the user gave one. */
  columns: { title: string; field?: string }[];
}

/** What settles whatever a file leaves open. */
export interface ReadOptions extends Chosen {
  sheet?: string;
  encoding?: string;
  timeZone?: string;
  /** The date of times that have none, as 2027-01-13. */
  day?: string;
  /** The other end of an order whose row has one stop: a place's name, an address, or `lat, lon`. */
  depot?: string;
  idPrefix?: string;
  /** A row with several pallets and no pieces gets one piece for each. */
  piecePerPallet?: boolean;
  /** From a column's letter or header to a field, or to "ignore". */
  columns?: Record<string, string>;
  /** One that has the file's titles counts for the columns that are not stated. */
  mappings?: Mapping[];
  /** Keep a flawed row that the first release would have imported, since the ledger may know it. */
  isForLedger?: boolean;
  /** Read as the first release did, with its mistakes. */
  asReleased?: boolean;
}
