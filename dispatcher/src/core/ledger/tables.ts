/** The SQL that brings some tables to each version of the ledger's format. Append to it; never edit a released one. */
export type Migrations = Record<number, string>;

export const LEDGER_TABLES: Migrations = {
  1: `
    CREATE TABLE counters (name TEXT PRIMARY KEY, value REAL NOT NULL) STRICT, WITHOUT ROWID;
    CREATE TABLE orders (
      seq INTEGER PRIMARY KEY,
      id TEXT NOT NULL UNIQUE,
      body TEXT NOT NULL,
      revenue REAL NOT NULL,
      state TEXT NOT NULL,
      waiting INTEGER NOT NULL,
      cancelled INTEGER NOT NULL DEFAULT 0,
      reason TEXT,
      received_at REAL NOT NULL,
      first_body TEXT,
      again INTEGER NOT NULL DEFAULT 0,
      return_to TEXT,
      root TEXT
    ) STRICT;
    CREATE INDEX orders_by_root ON orders (root) WHERE root IS NOT NULL;
    CREATE INDEX orders_by_state ON orders (state, seq);
    CREATE TABLE order_counts (state TEXT PRIMARY KEY, count INTEGER NOT NULL) STRICT, WITHOUT ROWID;
    INSERT INTO order_counts VALUES ('open', 0), ('awarded', 0), ('underway', 0), ('delivered', 0), ('cancelled', 0);
    CREATE TRIGGER order_added AFTER INSERT ON orders BEGIN
      UPDATE order_counts SET count = count + 1 WHERE state = new.state;
    END;
    CREATE TRIGGER order_moved AFTER UPDATE OF state ON orders WHEN old.state != new.state BEGIN
      UPDATE order_counts SET count = count - 1 WHERE state = old.state;
      UPDATE order_counts SET count = count + 1 WHERE state = new.state;
    END;
    CREATE TRIGGER order_removed AFTER DELETE ON orders BEGIN
      UPDATE order_counts SET count = count - 1 WHERE state = old.state;
    END;
    CREATE TABLE parts (
      id TEXT NOT NULL,
      order_id TEXT NOT NULL,
      truck TEXT NOT NULL,
      pieces INTEGER NOT NULL CHECK (pieces > 0),
      state TEXT NOT NULL,
      loaded_at REAL,
      delivered_at REAL,
      receiver TEXT,
      return_to TEXT,
      hand_over TEXT,
      PRIMARY KEY (id, truck)
    ) STRICT;
    CREATE INDEX parts_by_order ON parts (order_id);
    CREATE INDEX parts_by_truck ON parts (truck, state);
    CREATE TABLE order_events (
      seq INTEGER PRIMARY KEY AUTOINCREMENT,
      order_id TEXT NOT NULL,
      kind TEXT NOT NULL,
      body ANY NOT NULL
    ) STRICT;
    CREATE INDEX events_by_order ON order_events (order_id, kind);
    CREATE TABLE trips (
      seq INTEGER PRIMARY KEY,
      truck TEXT NOT NULL,
      arrived_at REAL NOT NULL,
      place TEXT NOT NULL,
      km REAL NOT NULL,
      empty INTEGER NOT NULL,
      cost REAL NOT NULL
    ) STRICT;
    CREATE INDEX trips_by_time ON trips (arrived_at);
    CREATE INDEX trips_by_truck ON trips (truck, arrived_at);
    CREATE TABLE trades (time REAL NOT NULL, saved_cost REAL NOT NULL, saved_km REAL NOT NULL) STRICT;
    CREATE INDEX trades_by_time ON trades (time);
    CREATE TABLE handlings (
      seq INTEGER PRIMARY KEY,
      time REAL NOT NULL,
      truck TEXT NOT NULL,
      order_id TEXT NOT NULL,
      action TEXT NOT NULL,
      pieces INTEGER NOT NULL,
      place TEXT NOT NULL,
      revenue REAL NOT NULL,
      late_seconds REAL NOT NULL,
      late_cost REAL NOT NULL,
      aboard TEXT NOT NULL
    ) STRICT;
    CREATE INDEX handlings_by_time ON handlings (time);
    CREATE INDEX handlings_by_truck ON handlings (truck, time);
    CREATE TABLE alerts (
      seq INTEGER PRIMARY KEY AUTOINCREMENT,
      kind TEXT NOT NULL,
      time REAL NOT NULL,
      truck TEXT,
      order_id TEXT,
      text TEXT NOT NULL
    ) STRICT;
    CREATE TABLE closed_roads (id TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;
    CREATE TABLE trucks (
      id TEXT PRIMARY KEY,
      body TEXT NOT NULL,
      km REAL NOT NULL DEFAULT 0,
      empty_km REAL NOT NULL DEFAULT 0,
      cost REAL NOT NULL DEFAULT 0,
      revenue REAL NOT NULL DEFAULT 0,
      unit TEXT,
      condition TEXT NOT NULL DEFAULT 'working',
      condition_since REAL,
      condition_note TEXT
    ) STRICT;`,
  2: `
    ALTER TABLE orders ADD COLUMN details TEXT;
    ALTER TABLE orders ADD COLUMN why TEXT;
    ALTER TABLE orders ADD COLUMN displaced INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE alerts ADD COLUMN why TEXT;
    ALTER TABLE trucks ADD COLUMN version TEXT;
    ALTER TABLE trucks ADD COLUMN abilities TEXT;
    ALTER TABLE trucks ADD COLUMN duty_seconds REAL NOT NULL DEFAULT 0;
    ALTER TABLE trucks ADD COLUMN wages REAL NOT NULL DEFAULT 0;
    ALTER TABLE trucks ADD COLUMN shift_cost REAL NOT NULL DEFAULT 0;
    ALTER TABLE trucks ADD COLUMN late_cost REAL NOT NULL DEFAULT 0;
    ALTER TABLE trucks ADD COLUMN sets_off_at REAL;
    UPDATE trucks SET late_cost = (SELECT total(late_cost) FROM handlings WHERE truck = trucks.id);
    CREATE TABLE duties (time REAL NOT NULL, truck TEXT NOT NULL, seconds REAL NOT NULL, wages REAL NOT NULL, shift_cost REAL NOT NULL) STRICT;
    CREATE INDEX duties_by_time ON duties (time);`,
  4: `
    ALTER TABLE orders ADD COLUMN revision INTEGER NOT NULL DEFAULT 0;
    ALTER TABLE orders ADD COLUMN first_entry TEXT;
    ALTER TABLE parts ADD COLUMN by_office TEXT;
    ALTER TABLE parts ADD COLUMN subcontract_cost REAL;
    CREATE TABLE subcontracts (
      part TEXT PRIMARY KEY,
      time REAL NOT NULL,
      order_id TEXT NOT NULL,
      carrier TEXT NOT NULL,
      pieces INTEGER NOT NULL,
      revenue REAL NOT NULL,
      cost REAL NOT NULL,
      late_seconds REAL NOT NULL,
      late_cost REAL NOT NULL,
      receiver TEXT
    ) STRICT;
    CREATE INDEX subcontracts_by_time ON subcontracts (time);`,
};
