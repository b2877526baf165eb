import type { Migrations } from "./tables.ts";

export const TRUCK_TABLES: Migrations = {};
