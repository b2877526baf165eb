import { ConflictError, NotFoundError } from "@haulbid/shared/input/errors";
import type { AGENT_SETTINGS_FORMAT, TruckSettings } from "@haulbid/shared/model/truck-settings";
import { name } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import type { Pace } from "@haulbid/shared/runtime/clock";
import type { Login } from "@haulbid/shared/runtime/login";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { AccessContext, Contact, MemberRole } from "./access.ts";

/** A secret is shown this once. */
export type NewLogin = Login & { secret: string };

/** A whole settings file for an agent. */
export interface NewSettings extends TruckSettings, NewLogin {
  format: typeof AGENT_SETTINGS_FORMAT;
  gps: { port: string };
  clock?: Pace;
  cab?: { host: string; code: string };
}

export interface OperatorView {
  id: string;
  revoked: boolean;
  changedAt: number;
}

const byId = z.strictObject({ id: name });

export function issueLogin({ access, contact }: AccessContext, role: MemberRole, id: string): NewLogin {
  const { fleet, broker, certificate } = contact;
  return { id, fleet, broker, secret: access.issue(role, id), certificate };
}

function operatorsOf({ access }: AccessContext): OperatorView[] {
  return access
    .all()
    .filter(({ role }): boolean => role === "operator")
    .map(({ id, hash, changedAt }): OperatorView => ({ id, revoked: hash === null, changedAt }));
}

/** Whoever ended their own secret would be cut off before the answer, and the fleet might be left with no operator. */
function requireOtherOperator(context: AccessContext, id: string): void {
  if (!operatorsOf(context).some((operator): boolean => operator.id === id)) {
    throw new NotFoundError(because("operator.unknown", { id }));
  }
  if (id === context.operator || (context.access.has("operator", id) && context.access.count("operator") === 1)) {
    throw new ConflictError(because("operator.oneself", { id }));
  }
}

export const brokerShow = command({
  about: "The broker's address and certificate as trucks get them, and whether it is the embedded one.",
  args: z.strictObject({}),
  run: ({ contact }: AccessContext): Contact => contact,
});

export const operatorAdd = command({
  about: "Adds an operator, and returns the secret for MQTT, the HTTP API and the browser.",
  args: byId,
  run(context: AccessContext, { id }): NewLogin {
    if (!context.access.has("operator", id)) return issueLogin(context, "operator", id);
    throw new ConflictError(because("operator.exists", { id })).at("id");
  },
});

export const operatorList = command({
  about: "Lists operators in the order in which they were added.",
  args: z.strictObject({}),
  run: (context: AccessContext): { operators: OperatorView[] } => ({ operators: operatorsOf(context) }),
});

export const operatorRenew = command({
  about: "Gives another operator a new secret. The old one stops working.",
  args: byId,
  run(context: AccessContext, { id }): NewLogin {
    requireOtherOperator(context, id);
    return issueLogin(context, "operator", id);
  },
});

export const operatorRevoke = command({
  about: "Shuts another operator out at once.",
  args: byId,
  run(context: AccessContext, { id }): { id: string } {
    requireOtherOperator(context, id);
    context.access.revoke("operator", id);
    return { id };
  },
});
