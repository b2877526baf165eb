/** The trucks whose routes a restored ledger has yet to be compared with. */
export const STORAGE_TABLES = `
    CREATE TABLE unchecked_trucks (id TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;`;
