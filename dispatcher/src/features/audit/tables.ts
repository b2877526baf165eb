import type { Migrations } from "../../core/ledger/tables.ts";

export const AUDIT_TABLES: Migrations = {};
