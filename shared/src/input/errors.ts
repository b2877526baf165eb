import { because, type FieldProblem, type Reason } from "../reasons/reason.ts";
import { textOf } from "../reasons/words.ts";

/**
 * A failure that the user can mend. Its message names the cause and the fix, and is shown without a stack.
 * One that can reach a page or another program is given a reason; a plain sentence is for this terminal alone.
 */
export class UserError extends Error {
  readonly why: Reason;
  /** The fields of the request that are to blame. */
  fields: FieldProblem[] = [];

  constructor(why: Reason | string, options?: ErrorOptions) {
    super(typeof why === "string" ? why : textOf(why), options);
    this.why = typeof why === "string" ? because("text", { text: why }) : why;
  }

  /** Blames one field, such as `orders[0].pickup.place`. The message begins with its name, unless `quietly`. */
  at(field: string, { quietly = false } = {}): this {
    const path = field
      .split(/[.[\]]+/)
      .flatMap((key): string | number | [] => (/^\d+$/.test(key) ? Number(key) : key || []));
    this.fields = [{ path, why: this.why }];
    if (!quietly) this.message = `${field}: ${this.message}`;
    return this;
  }
}

/** A command called the wrong way: exit code 2 rather than 1. */
export class UsageError extends UserError {}

/** The request names something that is not there. */
export class NotFoundError extends UserError {}

/** The request is well formed, and goes against what is so. */
export class ConflictError extends UserError {}

/** A refusal as the API, the MQTT replies and the driver's page get it. */
export interface Failure {
  error: string;
  why: Reason;
  fields?: FieldProblem[];
}

export function failureOf({ message, why, fields }: UserError): Failure {
  return { error: message, why, fields: fields.length > 0 ? fields : undefined };
}

/** Such as `orders[0].pickup.place`. */
export function fieldName(path: FieldProblem["path"]): string {
  return path
    .map((key): string => (typeof key === "number" ? `[${key}]` : `.${key}`))
    .join("")
    .replace(/^\./, "");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}
