import type * as z from "zod";
import { because, type FieldProblem } from "../reasons/reason.ts";
import { textOf } from "../reasons/words.ts";
import { fieldName, UserError } from "./errors.ts";
import { reasonOf } from "./field-reasons.ts";

const MAX_ISSUES_SHOWN = 5;
/** More than any form has fields. */
const MAX_FIELDS_BLAMED = 30;

function pathOf(issue: z.core.$ZodIssue): FieldProblem["path"] {
  const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path;
  return path.map((key): string | number => (typeof key === "number" ? key : String(key).slice(0, 100)));
}

function describe(issue: z.core.$ZodIssue): string {
  if (issue.code === "unrecognized_keys") return `${fieldName(pathOf(issue))}: ${textOf(reasonOf(issue))}`;
  const message = issue.code === "invalid_key" ? `this name ${issue.issues[0].message}` : issue.message;
  const problem = message.replace(/^Invalid input: /, "").replace(/^expected .*, received undefined$/, "is missing");
  return issue.path.length > 0 ? `${fieldName(pathOf(issue))}: ${problem}` : problem;
}

/** Returns the checked value, or throws an error that names each wrong field after `subject`. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, subject?: string): z.infer<Schema> {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  const shown = issues.slice(0, MAX_ISSUES_SHOWN).map(describe);
  if (issues.length > shown.length) shown.push(`and ${issues.length - shown.length} more`);
  const error = new UserError(because("field.wrong"));
  error.message = `${subject ? `${subject}: ` : ""}${shown.join("; ")}`;
  error.fields = issues
    .slice(0, MAX_FIELDS_BLAMED)
    .map((issue): FieldProblem => ({ path: pathOf(issue), why: reasonOf(issue) }));
  throw error;
}
