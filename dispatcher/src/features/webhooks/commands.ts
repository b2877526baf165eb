import { randomBytes } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { ConflictError, NotFoundError } from "@haulbid/shared/input/errors";
import { count, name } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import { refusing } from "@haulbid/shared/reasons/refusing";
import * as z from "zod";
import { command } from "../../core/command.ts";
import { EVENT_KINDS } from "../orders/events.ts";
import { newWebhookSecret } from "./post.ts";
import { WebhookTable } from "./webhook-table.ts";

export interface WebhookView {
  id: string;
  url: string;
  /** Absent where it gets every kind. */
  kinds?: string[];
  /** The seq of the last event that it is done with. */
  cursor: number;
  /** How far the newest event's seq is past the cursor. */
  behind: number;
  /** Failed attempts in a row. */
  failures: number;
  lastError?: string;
  /** Unix seconds. */
  failingSince?: number;
}

const MAX_WEBHOOKS = 20;

const address = z
  .url({
    protocol: /^https?$/,
    normalize: true,
    abort: true,
    error: "must be an address such as https://example.com/hook",
  })
  .max(2000, "must be at most 2000 characters")
  .refine(
    (text): boolean => {
      const { username, password } = new URL(text);
      return username + password === "";
    },
    refusing(because("webhook.credentials")),
  );

export const webhookAdd = command({
  about: "Has order events posted to an address, signed with the secret that it returns. A repeat adds nothing.",
  role: "administrator",
  args: z.strictObject({
    url: address,
    kinds: z.array(z.enum(EVENT_KINDS)).min(1, "must name a kind; leave it out for all").optional(),
    after: count.optional().describe("Begin after the event with this seq, rather than with the next event."),
  }),
  run({ ledger }, { url, after = Infinity, ...args }): { id: string; url: string; secret: string; added: boolean } {
    const table = new WebhookTable(ledger.sql);
    const kinds = args.kinds && [...new Set(args.kinds)].sort();
    const all = table.all();
    const known = all.find((webhook): boolean => webhook.url === url);
    if (known && isDeepStrictEqual(known.kinds, kinds))
      return { id: known.id, url, secret: known.secret, added: false };
    if (known) throw new ConflictError(because("webhook.exists", { id: known.id })).at("url");
    if (all.length >= MAX_WEBHOOKS) throw new ConflictError(because("webhook.too-many", { most: MAX_WEBHOOKS }));
    const [id, secret] = [`wh_${randomBytes(4).toString("hex")}`, newWebhookSecret()];
    table.insert({ id, url, secret, kinds, cursor: Math.min(after, ledger.orders.latestEventSeq()) });
    return { id, url, secret, added: true };
  },
});

export const webhookList = command({
  about: "Lists the webhooks, with how far behind each is and why.",
  // An address may hold a token.
  role: "administrator",
  args: z.strictObject({}),
  run({ ledger }): { webhooks: WebhookView[] } {
    const latest = ledger.orders.latestEventSeq();
    const webhooks = new WebhookTable(ledger.sql).all().map(
      ({ secret: _, numberedUntil: __, lastError, failingSince, ...webhook }): WebhookView => ({
        ...webhook,
        behind: Math.max(0, latest - webhook.cursor),
        lastError: lastError ?? undefined,
        failingSince: failingSince ?? undefined,
      }),
    );
    return { webhooks };
  },
});

export const webhookRemove = command({
  about: "Removes a webhook. The events that it has not been sent are not sent.",
  role: "administrator",
  args: z.strictObject({ id: name }),
  run({ ledger }, { id }): { id: string } {
    if (new WebhookTable(ledger.sql).remove(id)) return { id };
    throw new NotFoundError(because("webhook.unknown", { id }));
  },
});
