import type { Reason } from "./reason.ts";
import { textOf } from "./words.ts";

/** For `refine` and `addIssue`: a rule of our own, with its reason. */
export function refusing(why: Reason): { message: string; params: { why: Reason } } {
  return { message: textOf(why), params: { why } };
}
