import { ConflictError } from "@haulbid/shared/input/errors";
import { name } from "@haulbid/shared/model/units";
import { HOST_SETTINGS_FORMAT, hostUrlSchema, USUAL_HOST_PORT } from "@haulbid/shared/protocol/hosts";
import { because } from "@haulbid/shared/reasons/reason";
import type { Pace } from "@haulbid/shared/runtime/clock";
import * as z from "zod";
import { command } from "../../core/command.ts";
import { issueLogin, type NewLogin } from "../access/commands.ts";
import { allHosts, type HostRecord, hostedOn, putHost } from "./host-table.ts";
import { renewHosted, requireHost } from "./hosted-trucks.ts";
import type { HostContext } from "./hosts.ts";

/** The least that a host's settings file holds. */
export interface HostFile extends NewLogin {
  format: typeof HOST_SETTINGS_FORMAT;
  url?: string;
  clock?: Pace;
}

export interface HostView extends HostRecord {
  state: "online" | "offline" | "revoked";
  trucks: number;
  /** Of its software, while it is online. */
  version?: string;
}

const byId = z.strictObject({ id: name });

/** Whoever had the old secret has had those of its trucks too. */
function issueSecrets(context: HostContext, id: string): NewLogin {
  const login = issueLogin(context, "host", id);
  for (const record of hostedOn(context.ledger, id)) if (record.secret !== null) renewHosted(context, record);
  return login;
}

export const hostAdd = command({
  about: "Adds a host for trucks that have no unit, and returns its settings file with a new secret.",
  role: "administrator",
  args: byId.extend({
    url: hostUrlSchema.optional().describe("Where phones reach it; by default only its own machine does"),
  }),
  run(context: HostContext, { id, url }): { id: string; settings: HostFile } {
    if (context.access.has("host", id)) throw new ConflictError(because("host.exists", { id })).at("id");
    putHost(context.ledger, { id, url: url ?? `http://127.0.0.1:${USUAL_HOST_PORT}` });
    return { id, settings: { format: HOST_SETTINGS_FORMAT, ...issueSecrets(context, id), url, clock: context.pace } };
  },
});

export const hostList = command({
  about: "Lists the hosts of trucks that have no unit, in the order in which they were added.",
  role: "read-only",
  args: z.strictObject({}),
  run: ({ ledger, access, hosts }: HostContext): { hosts: HostView[] } => ({
    hosts: allHosts(ledger).map((host): HostView => {
      const presence = hosts?.presenceOf(host.id);
      const state = presence ? "online" : access.has("host", host.id) ? "offline" : "revoked";
      return { ...host, state, trucks: hostedOn(ledger, host.id).length, version: presence?.version };
    }),
  }),
});

export const hostRenew = command({
  about: "Gives a host and its trucks new secrets, even after a revocation. Their work and their drivers' links stay.",
  role: "administrator",
  args: byId,
  run: (context: HostContext, { id }): NewLogin => issueSecrets(context, requireHost(context.ledger, id, "id").id),
});

export const hostRevoke = command({
  about: "Shuts a host out at once, with its trucks. They count as out of reach. `trucks` is how many they are.",
  role: "administrator",
  args: byId,
  run({ ledger, access }: HostContext, { id }): { id: string; trucks: number } {
    const trucks = hostedOn(ledger, requireHost(ledger, id, "id").id);
    access.revoke("host", id);
    for (const { truck } of trucks) access.revoke("truck", truck);
    return { id, trucks: trucks.length };
  },
});
