import { UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { type CommandContext, command } from "../../core/command.ts";
import { LIFETIME_SECONDS, LoginStore } from "./login-store.ts";

interface SignInLink {
  url: string;
  /** Unix seconds. */
  expiresAt: number;
}

export function siteUrlOf({ siteUrl }: CommandContext): string {
  if (siteUrl === undefined) throw new UserError(because("link.no-pages"));
  return siteUrl;
}

export const linkCreate = command({
  about:
    "Makes a link that opens the desk signed in as the caller, with the caller's role. It works once, within 15 minutes.",
  role: "read-only",
  args: z.strictObject({}),
  run(context): SignInLink {
    if (context.operator === undefined) throw new UserError(because("link.no-operator"));
    const code = new LoginStore(context.ledger).issue("code", context.operator);
    // A browser sends the fragment to no server, and so to no proxy's log.
    return {
      url: `${siteUrlOf(context)}/#code=${code}`,
      expiresAt: Math.floor(Date.now() / 1000) + LIFETIME_SECONDS.code,
    };
  },
});
