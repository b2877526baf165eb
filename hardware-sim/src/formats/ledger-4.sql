ALTER TABLE orders ADD COLUMN revision INTEGER NOT NULL DEFAULT 0;
ALTER TABLE orders ADD COLUMN first_entry TEXT;
ALTER TABLE parts ADD COLUMN by_office TEXT;
ALTER TABLE parts ADD COLUMN subcontract_cost REAL;
CREATE TABLE subcontracts ( part TEXT PRIMARY KEY, time REAL NOT NULL, order_id TEXT NOT NULL, carrier TEXT NOT NULL, pieces INTEGER NOT NULL, revenue REAL NOT NULL, cost REAL NOT NULL, late_seconds REAL NOT NULL, late_cost REAL NOT NULL, receiver TEXT ) STRICT;
CREATE INDEX subcontracts_by_time ON subcontracts (time);
