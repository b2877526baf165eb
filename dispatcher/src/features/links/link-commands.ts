import { UserError } from "@haulbid/shared/input/errors";
import { name } from "@haulbid/shared/model/units";
import * as z from "zod";
import { type CommandContext, command } from "../../core/command.ts";
import { requireOrder } from "../../core/ledger/order-entries.ts";
import { trackingToken } from "../tracking/tracking-token.ts";
import { LIFETIME_SECONDS, LoginStore } from "./login-store.ts";

interface SignInLink {
  url: string;
  /** Unix seconds. */
  expiresAt: number;
}

function siteUrlOf({ siteUrl }: CommandContext): string {
  if (siteUrl === undefined) throw new UserError("This dispatcher serves no pages, so there is nothing to link to.");
  return siteUrl;
}

export const linkCreate = command({
  about: "Makes a link that opens the desk signed in as the caller. It works once, within 15 minutes.",
  args: z.strictObject({}),
  run(context): SignInLink {
    if (context.operator === undefined) throw new UserError("Only an operator with a secret can sign in.");
    const code = new LoginStore(context.ledger).issue("code", context.operator);
    // A browser sends the fragment to no server, and so to no proxy's log.
    return {
      url: `${siteUrlOf(context)}/#code=${code}`,
      expiresAt: Math.floor(Date.now() / 1000) + LIFETIME_SECONDS.code,
    };
  },
});

export const orderLink = command({
  about: "The link that shows a customer one order's state and arrival time, with no login.",
  args: z.strictObject({ id: name }),
  run(context, { id }): { url: string } {
    return { url: `${siteUrlOf(context)}/track/${trackingToken(context.ledger, requireOrder(context.ledger, id))}` };
  },
});
