import { UserError } from "@haulbid/shared/input/errors";
import type { Pace } from "@haulbid/shared/runtime/clock";
import type * as z from "zod";
import type { DispatcherContext } from "./context.ts";

/** Each may do all that those before it may. */
export const OPERATOR_ROLES = ["read-only", "dispatcher", "administrator"] as const;
export type OperatorRole = (typeof OPERATOR_ROLES)[number];

export interface CommandContext extends DispatcherContext {
  /** Set where the fleet's clock is not real time. */
  pace?: Pace;
  /** The operator who asks. */
  operator?: string;
  /** What links to the pages begin with. */
  siteUrl?: string;
}

/** One thing that an operator can ask for, by any transport. A `UserError` that it throws is the caller's answer. */
export interface Command<Context = CommandContext, Args extends z.ZodType = z.ZodType, Result = unknown> {
  about: string;
  /** The least role that may ask for it; by default "dispatcher". */
  role?: OperatorRole;
  args: Args;
  run(context: Context, args: z.output<Args>): Result;
}

/** Lets the types of `run` follow from the schema. A command that needs a feature's own state names a wider context. */
export function command<Args extends z.ZodType, Result, Context = CommandContext>(
  definition: Command<Context, Args, Result>,
): Command<Context, Args, Result> {
  return definition;
}

/** The same request may well succeed a second later. */
export class BusyError extends UserError {}
