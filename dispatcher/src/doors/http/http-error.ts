import { UserError } from "@haulbid/shared/input/errors";
import type { Reason } from "@haulbid/shared/reasons/reason";

/** A refusal that has a status of its own. */
export class HttpError extends UserError {
  constructor(
    readonly status: number,
    why: Reason,
    readonly retryAfterSeconds?: number,
  ) {
    super(why);
  }
}
