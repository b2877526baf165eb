import type { Reason } from "@haulbid/shared/reasons/reason";
import type { Address } from "../addresses/address.ts";
import type { Mapping, ReadOptions, Separator } from "./options.ts";

export type ProblemCode =
  | "file"
  | "limit"
  | "encoding"
  | "sheet"
  | "header"
  | "column"
  | "date-order"
  | "decimal"
  | "weight-unit"
  | "duration-unit"
  | "time-zone"
  | "clock-change"
  | "day"
  | "depot"
  | "missing"
  | "value"
  | "row"
  | "duplicate"
  | "conflict"
  | "place";

export interface Problem {
  code: ProblemCode;
  message: string;
  /** The same as data. Its phrases are whole sentences. */
  why: Reason;
  /** As a spreadsheet program numbers it. */
  row?: number;
  /** Its letter. */
  column?: string;
  header?: string;
  value?: string;
  /** An address with no sure match, which `address.choose` settles. */
  address?: { text: string; candidates: Address[] };
  /** The option that settles it. */
  option?: {
    name: Exclude<keyof ReadOptions, "isForLedger" | "asReleased" | "mappings" | "piecePerPallet"> | "replace";
    choices?: readonly string[];
  };
}

/** A problem that has no words yet. It brings a `message` only where its reason's text is not that sentence. */
export type Flaw = Omit<Problem, "message"> & { message?: string };

/** Something that the reader decided or left out, and that the user should know. */
export interface Note {
  code:
    | "ignored-columns"
    | "skipped-rows"
    | "hidden-rows"
    | "assumed-kg"
    | "made-ids"
    | "local-times"
    | "next-day"
    | "remembered-columns"
    | "unlimited-measure"
    | "rough-addresses"
    | "left-as-stored"
    | "other-details"
    | "edited-since";
  message: string;
  why: Reason;
  values: string[];
}

export interface Source {
  format: "text" | "xlsx";
  encoding?: string;
  separator?: Separator;
  sheet?: string;
  sheets?: string[];
  headerRow?: number;
}

export interface ColumnView {
  /** Its letter. */
  column: string;
  header: string;
  /** Absent where the column is not read. */
  field?: string;
  unit?: string;
}

/** What was understood of a file. */
export interface Findings {
  source?: Source;
  columns: ColumnView[];
  /** What a column may be mapped to. */
  fields: readonly string[];
  /** The id of the remembered mapping that was used. */
  mapping?: string;
  problemCount: number;
  /** The first of them. */
  problems: Problem[];
  notes: Note[];
}

export interface Reading<Item> extends Findings {
  rowCount: number;
  /** How many of those are only the other half of an item. */
  joinedRows?: number;
  /** Problems of the whole file that count only if a row is new. */
  questions?: Flaw[];
  /** What to remember once the file is imported. */
  stated?: Mapping;
  /** The rows that have no problem. A `flaw` is one only if the row is new. */
  rows: { row: number; item: Item; flaw?: Flaw }[];
}

export interface ImportReport<Shown> extends Findings {
  /** The file has no problems. */
  ok: boolean;
  /** False after a check or a refusal, when nothing was stored. */
  imported: boolean;
  counts: { rows: number; new: number; known: number; bad: number };
  /** The first rows that have no problem. */
  preview: ({ row: number; known: boolean } & Shown)[];
}

/** One page of a file. The texts of all pages, joined, are the file. */
export interface FilePage {
  name: string;
  mediaType: string;
  text: string;
  nextCursor?: string;
}
