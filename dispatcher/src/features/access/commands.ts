import { ConflictError, NotFoundError } from "@haulbid/shared/input/errors";
import type { AGENT_SETTINGS_FORMAT, TruckSettings } from "@haulbid/shared/model/truck-settings";
import { name } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import type { Pace } from "@haulbid/shared/runtime/clock";
import type { Login } from "@haulbid/shared/runtime/login";
import * as z from "zod";
import { command, OPERATOR_ROLES, type OperatorRole } from "../../core/command.ts";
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
  role: OperatorRole;
  revoked: boolean;
  changedAt: number;
}

const byId = z.strictObject({ id: name });
const operatorRole = z.enum(OPERATOR_ROLES);

export function issueLogin(
  { access, contact }: AccessContext,
  role: MemberRole,
  id: string,
  secret?: string,
): NewLogin {
  const { fleet, broker, certificate } = contact;
  return { id, fleet, broker, secret: access.issue(role, id, secret), certificate };
}

function operatorsOf({ access }: AccessContext): OperatorView[] {
  return access
    .all()
    .filter(({ role }): boolean => role === "operator")
    .map(
      ({ id, hash, changedAt }): OperatorView => ({ id, role: access.roleOf(id), revoked: hash === null, changedAt }),
    );
}

function requireOperator(context: AccessContext, id: string): OperatorView {
  const operator = operatorsOf(context).find((known): boolean => known.id === id);
  if (!operator) throw new NotFoundError(because("operator.unknown", { id }));
  return operator;
}

/** Whoever ended their own secret would be cut off before the answer. */
function requireOtherOperator(context: AccessContext, id: string): void {
  requireOperator(context, id);
  if (id === context.operator) throw new ConflictError(because("operator.oneself", { id }));
}

function requireOtherAdministrator(context: AccessContext, id: string): void {
  const isOne = (other: OperatorView): boolean => other.id !== id && !other.revoked && other.role === "administrator";
  if (!operatorsOf(context).some(isOne)) throw new ConflictError(because("role.last-administrator", { id }));
}

export const brokerShow = command({
  about: "The broker's address and certificate as trucks get them, and whether it is the embedded one.",
  role: "read-only",
  args: z.strictObject({}),
  run: ({ contact }: AccessContext): Contact => contact,
});

export const operatorAdd = command({
  about: "Adds an operator, and returns the secret for MQTT, the HTTP API and the browser.",
  role: "administrator",
  args: byId.extend({ role: operatorRole.default("administrator") }),
  run(context: AccessContext, { id, role }): NewLogin {
    if (context.access.has("operator", id)) throw new ConflictError(because("operator.exists", { id })).at("id");
    context.access.setRole(id, role);
    return issueLogin(context, "operator", id);
  },
});

export const operatorEdit = command({
  about: "Changes an operator's role, at once for its open sessions and connections too. Its secret stays.",
  role: "administrator",
  args: byId.extend({ role: operatorRole }),
  run(context: AccessContext, { id, role }): OperatorView {
    const operator = requireOperator(context, id);
    if (role !== "administrator") requireOtherAdministrator(context, id);
    context.access.setRole(id, role);
    return { ...operator, role };
  },
});

export const operatorList = command({
  about: "Lists operators in the order in which they were added.",
  role: "administrator",
  args: z.strictObject({}),
  run: (context: AccessContext): { operators: OperatorView[] } => ({ operators: operatorsOf(context) }),
});

export const operatorRenew = command({
  about: "Gives another operator a new secret. The old one stops working.",
  role: "administrator",
  args: byId,
  run(context: AccessContext, { id }): NewLogin {
    requireOtherOperator(context, id);
    return issueLogin(context, "operator", id);
  },
});

export const operatorRevoke = command({
  about: "Shuts another operator out at once.",
  role: "administrator",
  args: byId,
  run(context: AccessContext, { id }): { id: string } {
    requireOtherOperator(context, id);
    requireOtherAdministrator(context, id);
    context.access.revoke("operator", id);
    return { id };
  },
});
