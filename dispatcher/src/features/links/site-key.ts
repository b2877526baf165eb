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

/** A write that changes nothing of note. Returns whether it was made. */
export function touchSite({ sql }: Ledger): boolean {
  return sql("UPDATE site SET checks = checks + 1").run().changes === 1;
}
