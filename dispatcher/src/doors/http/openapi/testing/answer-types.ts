import type { CommandName, ResultOf } from "../../../../features/table.ts";
import type { Tracking } from "../../../../features/tracking/tracking.ts";
import type { WebhookBody } from "../../../../features/webhooks/post.ts";
import type { Health } from "../../health.ts";

/** What answers.json is generated from. */
export interface Answers {
  results: { [Name in CommandName]: ResultOf<Name> };
  others: [Health, Tracking, WebhookBody];
}
