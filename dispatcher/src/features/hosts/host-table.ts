import { createHmac, randomBytes } from "node:crypto";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { siteKey } from "../links/site-key.ts";

export interface HostRecord {
  id: string;
  url: string;
}

export interface HostedRecord {
  truck: string;
  host: string;
  /** As JSON. */
  settings: string;
  /** Salts. */
  secret: string | null;
  link: string;
  tracker: string;
}

/** 192 bits for a secret, as for all others, and 128 for what is sent to a phone. */
const KEY_DIGITS = { secret: 48, link: 32, tracker: 32 };

export function newSalt(): string {
  return randomBytes(16).toString("hex");
}

/** Worked out whenever it is needed: a link can be shown again, and a host that has lost its files gets all back. */
export function keyOf(ledger: Ledger, record: HostedRecord, kind: keyof typeof KEY_DIGITS): string {
  const seal = createHmac("sha256", siteKey(ledger)).update(`hosted ${kind} ${record[kind]} ${record.truck}`);
  return seal.digest("hex").slice(0, KEY_DIGITS[kind]);
}

export function allHosts({ sql }: Ledger): HostRecord[] {
  return sql<HostRecord>("SELECT id, url FROM hosts ORDER BY rowid").all();
}

export function findHost({ sql }: Ledger, id: string): HostRecord | undefined {
  return sql<HostRecord>("SELECT id, url FROM hosts WHERE id = ?").get(id);
}

export function putHost({ sql }: Ledger, { id, url }: HostRecord): void {
  sql("INSERT INTO hosts VALUES (?, ?) ON CONFLICT DO UPDATE SET url = excluded.url").run(id, new URL(url).origin);
}

export function hostOf({ sql }: Ledger, truck: string): string | undefined {
  return sql<string>("SELECT host FROM hosted_trucks WHERE truck = ?").pluck().get(truck);
}

export function findHosted({ sql }: Ledger, truck: string): HostedRecord | undefined {
  return sql<HostedRecord>("SELECT * FROM hosted_trucks WHERE truck = ?").get(truck);
}

export function hostedOn({ sql }: Ledger, host: string): HostedRecord[] {
  return sql<HostedRecord>("SELECT * FROM hosted_trucks WHERE host = ? ORDER BY truck").all(host);
}

export function putHosted({ sql }: Ledger, record: HostedRecord): void {
  sql("REPLACE INTO hosted_trucks VALUES (:truck, :host, :settings, :secret, :link, :tracker)").run(record);
}

export function deleteHosted({ sql }: Ledger, truck: string): void {
  sql("DELETE FROM hosted_trucks WHERE truck = ?").run(truck);
}
