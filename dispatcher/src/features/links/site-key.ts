import { randomBytes } from "node:crypto";
import type { Ledger } from "../../core/ledger/ledger.ts";

/** A random key that is made on first use and lasts as long as the ledger. */
export function siteKey({ sql }: Ledger): Buffer {
  const stored = sql<Buffer>("SELECT key FROM site").pluck().get();
  if (stored) return stored;
  const key = randomBytes(32);
  sql("INSERT INTO site (key) VALUES (?)").run(key);
  return key;
}
