import type { Pace } from "@haulbid/shared/runtime/clock";
import type { Login } from "@haulbid/shared/runtime/login";
import type * as z from "zod";
import type { Access } from "../features/access/access.ts";
import type { DispatcherContext } from "./context.ts";

export interface Contact extends Pick<Login, "fleet" | "broker" | "certificate"> {
  /** False on an outside broker, which must be told of every change of secrets. */
  embedded: boolean;
}

export interface CommandContext extends DispatcherContext {
  /** Set where the fleet's clock is not real time. */
  pace?: Pace;
  access: Access;
  /** How trucks and operators reach this fleet. */
  contact: Contact;
  /** The operator who asks. */
  operator?: string;
  /** What links to the pages begin with. */
  siteUrl?: string;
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
