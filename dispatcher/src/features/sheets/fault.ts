import { UserError } from "@haulbid/shared/input/errors";
import { MAX_PROBLEMS_LISTED } from "./limits.ts";
import type { Findings, Problem, ProblemCode } from "./report.ts";

/** A problem on its way to the report. Not an `Error`: a file may have one in every cell, and stacks are slow to take. */
export class Fault {
  readonly problem: Problem;

  constructor(code: ProblemCode, message: string, details: Omit<Problem, "code" | "message"> = {}) {
    this.problem = { code, message, ...details };
  }
}

export function problemOf(thrown: unknown): Problem {
  if (thrown instanceof Fault) return thrown.problem;
  throw thrown;
}

export function addProblem(findings: Findings, problem: Problem): void {
  if (++findings.problemCount <= MAX_PROBLEMS_LISTED) findings.problems.push(problem);
}

const MAX_QUOTED_LENGTH = 60;

export function shortened(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

/** A refusal such as `pickup.place: unknown place "x"`, as a sentence for a report. Other errors are thrown on. */
export function sentenceOf(error: unknown): string {
  if (!(error instanceof UserError)) throw error;
  return `${error.message.replace(/^[\w.]+: /, "").replace(/^./, (first): string => first.toUpperCase())}.`;
}

export function columnFor({ columns }: Findings, wanted: string): Pick<Problem, "column" | "header"> {
  const found = columns.find(({ field }): boolean => field === wanted);
  return { column: found?.column, header: found?.header };
}
