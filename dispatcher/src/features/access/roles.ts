import { UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import { type Command, OPERATOR_ROLES, type OperatorRole } from "../../core/command.ts";
import type { Access } from "./access.ts";

/** The operator is known, and its role does not reach that far. */
export class ForbiddenError extends UserError {}

export function roleNeededBy({ role = "dispatcher" }: Pick<Command, "role">): OperatorRole {
  return role;
}

export function reaches(role: OperatorRole, needed: OperatorRole): boolean {
  return OPERATOR_ROLES.indexOf(role) >= OPERATOR_ROLES.indexOf(needed);
}

/** The role is read for each request, so that a change holds at once on sessions and connections that are open. */
export function requireRole(access: Access, id: string, needed: OperatorRole, command: string): void {
  if (!access.has("operator", id)) throw new ForbiddenError(because("operator.unknown", { id }));
  if (needed === "read-only" || reaches(access.roleOf(id), needed)) return;
  throw new ForbiddenError(because(`role.needs-${needed}`, { id, command }));
}
