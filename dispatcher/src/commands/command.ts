import type { Pace } from "@haulbid/shared/runtime/clock";
import type * as z from "zod";
import type { DispatcherContext } from "../context.ts";

export interface CommandContext extends DispatcherContext {
  /** Set where the fleet's clock is not real time. */
  pace?: Pace;
}

/** One thing that an operator can ask for, by any transport. A `UserError` that it throws is the caller's answer. */
export interface Command<Args extends z.ZodType = z.ZodType, Result = unknown> {
  about: string;
  args: Args;
  run(context: CommandContext, args: z.output<Args>): Result;
}

/** Lets the types of `run` follow from the schema. */
export function command<Args extends z.ZodType, Result>(definition: Command<Args, Result>): Command<Args, Result> {
  return definition;
}
