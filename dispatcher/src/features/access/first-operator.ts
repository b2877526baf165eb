import { existsSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { UserError } from "@haulbid/shared/input/errors";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Access, Contact } from "./access.ts";
import type { NewLogin } from "./commands.ts";
import { OPERATOR_FILE, readOperatorFile, writeOperatorFile } from "./operator-file.ts";

const FIRST_OPERATOR = "admin";

/**
 * Keeps an operator's file in the data folder, with the address of this run. Whoever can remove that file owns the
 * fleet anyway, so removing it is the way to a new secret, and back to the role of administrator.
 */
export function keepOperatorFile(data: string, access: Access, contact: Contact, log: Log): NewLogin {
  const path = join(data, OPERATOR_FILE);
  const kept = existsSync(path) ? readKept(path) : undefined;
  const id = kept?.id ?? FIRST_OPERATOR;
  // After a revocation the file stays as it is. A ledger that has never heard of it was restored or begun anew.
  const isKnown = access.all().some((member): boolean => member.role === "operator" && member.id === id);
  const isNew = !kept || !isKnown;
  if (isNew) access.setRole(id, "administrator");
  const secret = isNew ? access.issue("operator", id) : kept.secret;
  if (!access.verify(secret)) log.warn({ path }, "this operator's secret is revoked; remove the file to get a new one");
  const { fleet, broker, certificate } = contact;
  const login = { id, fleet, broker, secret, ...(certificate && { certificate }) };
  if (!isDeepStrictEqual(kept, login)) writeOperatorFile(path, login);
  return login;
}

function readKept(path: string): NewLogin {
  try {
    return readOperatorFile(path);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`${error.message}\nRemove ${path}, and the dispatcher writes a new one with a new secret.`);
  }
}
