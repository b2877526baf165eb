import type { FieldProblem } from "@haulbid/shared/reasons/reason";
import type { Why } from "../text/reasons.ts";

export type Blame = Pick<FieldProblem, "path"> & { why: Why };

/** Why something was not done. It has a `status` if it was the dispatcher that said no. */
export class Refusal extends Error {
  constructor(
    readonly why: Why,
    readonly fields: Blame[] = [],
    readonly status?: number,
  ) {
    super();
  }

  static ofField(name: string, why: Why): Refusal {
    return new Refusal(why, [{ path: [name], why }]);
  }
}

/** Anything else that was thrown is a fault of the page's own. */
export function refusalOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  reportError(error);
  return new Refusal((words): string => words.pageFailed);
}
