import type { Migrations } from "../../core/ledger/tables.ts";

export const TRACKING_TABLES: Migrations = {};
