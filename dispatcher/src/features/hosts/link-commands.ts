import { ConflictError } from "@haulbid/shared/input/errors";
import { name } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { requireInFleet } from "../../core/ledger/truck-entries.ts";
import { findHosted, type HostedRecord, newSalt } from "./host-table.ts";
import { type DriverLink, linkOf, storeHosted } from "./hosted-trucks.ts";
import type { HostContext } from "./hosts.ts";

/** The white border that a camera needs. */
const QUIET_MODULES = 4;

function requireLinked(ledger: Ledger, id: string): HostedRecord {
  requireInFleet(ledger, id);
  const record = findHosted(ledger, id);
  if (!record) throw new ConflictError(because("hosted.not-hosted", { id }));
  if (record.secret === null) throw new ConflictError(because("hosted.revoked", { id }));
  return record;
}

// It changes nothing, but whoever has the link can report as the driver, and so it is not for a read-only operator.
export const truckLink = command({
  about:
    "The link to a hosted truck's page, and the address for its tracker. " +
    "`qr` is the link as a QR code with its border: a text for each row, with 1 for black.",
  args: z.strictObject({ id: name }),
  async run({ ledger }: HostContext, { id }): Promise<DriverLink & { qr: string[] }> {
    const link = linkOf(ledger, requireLinked(ledger, id));
    const { data } = (await import("uqr")).encode(link.url, { ecc: "M", border: QUIET_MODULES });
    return { ...link, qr: data.map((row): string => row.map(Number).join("")) };
  },
});

export const truckUnlink = command({
  about:
    "Withdraws a hosted truck's link and its tracker's address for good, or `only` one. From then on truck.link gives new ones. " +
    "Unless `confirmed`, its host is out of reach, and the old ones work until it is back.",
  args: z.strictObject({ id: name, only: z.enum(["page", "tracker"]).optional() }),
  async run(context: HostContext, { id, only }): Promise<{ id: string; confirmed: boolean }> {
    const record = requireLinked(context.ledger, id);
    if (only !== "tracker") record.link = newSalt();
    if (only !== "page") record.tracker = newSalt();
    storeHosted(context, record);
    return { id, confirmed: (await context.hosts?.confirms(record.host)) ?? false };
  },
});
