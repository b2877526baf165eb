import type { Migrations } from "./tables.ts";

export const JOURNAL_TABLES: Migrations = {
  4: `
    ALTER TABLE trips ADD COLUMN driver TEXT;
    ALTER TABLE handlings ADD COLUMN driver TEXT;
    ALTER TABLE duties ADD COLUMN driver TEXT;
    CREATE TABLE past_drivers (truck TEXT NOT NULL, until REAL NOT NULL, driver TEXT) STRICT;
    CREATE INDEX past_drivers_by_truck ON past_drivers (truck, until);
    CREATE INDEX deliveries_of_order ON handlings (order_id, time) WHERE action = 'delivery';
    CREATE INDEX subcontracts_of_order ON subcontracts (order_id, time);`,
};
