import type { StoredFormat } from "@haulbid/shared/runtime/database";
import { MAIL_TABLES } from "@haulbid/shared/runtime/sqlite-mail-store";
import { JOURNAL_TABLES } from "../core/ledger/journal-tables.ts";
import { LEDGER_TABLES, type Migrations } from "../core/ledger/tables.ts";
import { TRUCK_TABLES } from "../core/ledger/truck-tables.ts";
import { ACCESS_TABLES } from "./access/tables.ts";
import { ADDRESS_TABLES } from "./addresses/tables.ts";
import { AUDIT_TABLES } from "./audit/tables.ts";
import { BACKUP_TABLES } from "./backup/tables.ts";
import { HOST_TABLES } from "./hosts/tables.ts";
import { LINK_TABLES } from "./links/tables.ts";
import { PLACE_TABLES } from "./places/tables.ts";
import { PROOF_TABLES } from "./proofs/tables.ts";
import { MAPPING_TABLES } from "./sheets/mappings/tables.ts";
import { TRACKING_TABLES } from "./tracking/tables.ts";
import { WEBHOOK_TABLES } from "./webhooks/tables.ts";

// Apart from the list of features, so that a replay can open a ledger without loading them all.
const OWNERS: Migrations[] = [
  { 1: MAIL_TABLES },
  ACCESS_TABLES,
  LINK_TABLES,
  WEBHOOK_TABLES,
  PLACE_TABLES,
  ADDRESS_TABLES,
  MAPPING_TABLES,
  BACKUP_TABLES,
  LEDGER_TABLES,
  JOURNAL_TABLES,
  TRUCK_TABLES,
  HOST_TABLES,
  AUDIT_TABLES,
  TRACKING_TABLES,
  PROOF_TABLES,
];

const VERSION = Math.max(...OWNERS.flatMap((tables): number[] => Object.keys(tables).map(Number)));

/** One file holds the ledger's tables and every feature's, so that one transaction can cover them all. */
export const LEDGER_FORMAT: StoredFormat = {
  name: "haulbid ledger",
  applicationId: 0x48424c47,
  ifDamaged: "Stop the dispatcher, and put your latest `haulbid backup` in its place with `haulbid restore`",
  migrations: Array.from({ length: VERSION }, (_, index): string =>
    OWNERS.map((tables) => tables[index + 1] ?? "").join("\n"),
  ),
};
