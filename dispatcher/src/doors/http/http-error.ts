import { UserError } from "@haulbid/shared/input/errors";

/** A refusal that has a status of its own. */
export class HttpError extends UserError {
  constructor(
    readonly status: number,
    message: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(message);
  }
}
