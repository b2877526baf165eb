import type * as z from "zod";
import { UserError } from "./errors.ts";

const MAX_ISSUES_SHOWN = 5;

function fieldName(path: PropertyKey[]): string {
  return path
    .map((key): string => (typeof key === "number" ? `[${key}]` : `.${String(key).slice(0, 100)}`))
    .join("")
    .replace(/^\./, "");
}

function describe(issue: z.core.$ZodIssue): string {
  if (issue.code === "unrecognized_keys") {
    return `${fieldName([...issue.path, issue.keys[0]])}: unknown field; check its spelling, or remove it`;
  }
  const message = issue.code === "invalid_key" ? `this name ${issue.issues[0].message}` : issue.message;
  const problem = message.replace(/^Invalid input: /, "").replace(/^expected .*, received undefined$/, "is missing");
  return issue.path.length > 0 ? `${fieldName(issue.path)}: ${problem}` : problem;
}

/** Returns the checked value, or throws an error that names each wrong field after `subject`. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, subject?: string): z.infer<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { issues } = result.error;
  const shown = issues.slice(0, MAX_ISSUES_SHOWN).map(describe);
  if (issues.length > shown.length) shown.push(`and ${issues.length - shown.length} more`);
  throw new UserError(`${subject ? `${subject}: ` : ""}${shown.join("; ")}`);
}
