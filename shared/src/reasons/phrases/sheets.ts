import { FLEET_LISTS } from "./fleet-lists.ts";
import type { Phrases } from "./phrase.ts";
import { SHEET_CELLS } from "./sheet-cells.ts";
import { SHEET_FILES } from "./sheet-files.ts";
import { SHEET_TABLES } from "./sheet-tables.ts";

/** What is wrong with a spreadsheet, or worth knowing about how it was read. */
export const SHEETS = { ...SHEET_FILES, ...SHEET_TABLES, ...SHEET_CELLS, ...FLEET_LISTS } as const satisfies Phrases;
