import { type Failure, failureOf, messageOf, UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import { StoreError } from "@haulbid/shared/runtime/store-error";

/** What a caller is told of any error, by either transport. */
export function failureFrom(error: unknown): Failure {
  if (error instanceof UserError) return failureOf(error);
  if (error instanceof StoreError) return { error: error.message, why: because("store.failed") };
  return failureOf(new UserError(because("request.failed", { cause: messageOf(error) })));
}
