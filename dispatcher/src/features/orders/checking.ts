import { UserError } from "@haulbid/shared/input/errors";
import { UnsettledAddress } from "../addresses/unsettled.ts";

/** A form is checked as it is typed, and half an address must not be sent to the geocoder. */
export function withoutAskingOutside<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UnsettledAddress)) throw error;
    throw Object.assign(new UserError(error.why), { message: error.message, fields: error.fields });
  }
}
