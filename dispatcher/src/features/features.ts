import type { Ending } from "../core/feature.ts";
import type { AccessContext } from "./access/access.ts";
import { ACCESS } from "./access/feature.ts";
import { ADDRESSES } from "./addresses/feature.ts";
import { ALERTS } from "./alerts/feature.ts";
import { AUDIT } from "./audit/feature.ts";
import { BACKUP } from "./backup/feature.ts";
import { BOARD } from "./board/feature.ts";
import { FIGURES } from "./figures/feature.ts";
import { HOSTS } from "./hosts/feature.ts";
import { LINKS } from "./links/feature.ts";
import { ORDERS } from "./orders/feature.ts";
import { PLACES } from "./places/feature.ts";
import { PLAN } from "./plan/feature.ts";
import { PROOFS } from "./proofs/feature.ts";
import type { PruningContext } from "./pruning/feature.ts";
import { PRUNING } from "./pruning/feature.ts";
import { QUOTES } from "./quotes/feature.ts";
import { ROADS } from "./roads/feature.ts";
import { SHEETS } from "./sheets/feature.ts";
import { TRACKING } from "./tracking/feature.ts";
import { TRUCKS } from "./trucks/feature.ts";
import { WEBHOOKS } from "./webhooks/feature.ts";

export const FEATURES = [
  ORDERS,
  TRUCKS,
  HOSTS,
  ACCESS,
  ALERTS,
  ROADS,
  PLACES,
  ADDRESSES,
  FIGURES,
  SHEETS,
  QUOTES,
  TRACKING,
  LINKS,
  WEBHOOKS,
  AUDIT,
  PLAN,
  BOARD,
  PROOFS,
  BACKUP,
  PRUNING,
] as const;

/** Starts every feature's behaviours, and returns what ends each. */
export function startFeatures(context: AccessContext & PruningContext): Ending[] {
  return FEATURES.flatMap((feature): Ending[] => ("start" in feature ? [feature.start(context)] : []));
}
