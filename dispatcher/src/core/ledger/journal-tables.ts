import type { Migrations } from "./tables.ts";

export const JOURNAL_TABLES: Migrations = {};
