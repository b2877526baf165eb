import type { UserError } from "@haulbid/shared/input/errors";
import { reasonOf } from "@haulbid/shared/input/field-reasons";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type * as z from "zod";
import { UnsettledAddress } from "../addresses/unsettled.ts";
import { MAX_PROBLEMS_LISTED } from "./limits.ts";
import type { Findings, Flaw, Note, Problem, ProblemCode } from "./report.ts";

/** A flaw on its way to the report. Not an `Error`: a file may have one in every cell, and stacks are slow to take. */
export class Fault {
  readonly flaw: Flaw;

  constructor(code: ProblemCode, why: Reason, details: Omit<Flaw, "code" | "why"> = {}) {
    this.flaw = { code, why, ...details };
  }
}

export function flawOf(thrown: unknown): Flaw {
  if (thrown instanceof Fault) return thrown.flaw;
  throw thrown;
}

/** Only the problems that are listed are put into words. */
export function addProblem(findings: Findings, flaw: Flaw): void {
  if (++findings.problemCount > MAX_PROBLEMS_LISTED) return;
  const { code, why, message = textOf(why), ...where } = flaw;
  findings.problems.push({ code, message, why, ...where });
}

/** Adds problems. One answer settles every cell that raises the same question. */
export function askingOnce(findings: Findings): (flaw: Flaw) => void {
  const asked = new Set<ProblemCode>();
  return (flaw): void => {
    if (flaw.option && asked.has(flaw.code)) return;
    if (flaw.option && flaw.code !== "conflict" && flaw.code !== "value") asked.add(flaw.code);
    addProblem(findings, flaw);
  };
}

export function noteOf(code: Note["code"], why: Reason, values: string[] = []): Note {
  return { code, message: textOf(why), why, values };
}

export function noteOnce({ notes }: Findings, code: Note["code"], why: Reason): undefined {
  if (!notes.some((note): boolean => note.code === code)) notes.push(noteOf(code, why));
}

const MAX_QUOTED_LENGTH = 60;

export function shortened(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

/** The fleet's refusal of a place, such as `pickup.place: unknown place "x"`, as a fault of its row. */
export function placeFault(code: ProblemCode, error: UserError, details: Omit<Flaw, "code" | "why">): Fault {
  const message = `${error.message.replace(/^[\w.]+: /, "").replace(/^./, (first): string => first.toUpperCase())}.`;
  const address =
    error instanceof UnsettledAddress ? { address: { text: error.text, candidates: error.candidates } } : {};
  return new Fault(code, because("sheet.place-refused", { why: error.why }), { message, ...details, ...address });
}

/** A value that its schema refuses. The issue must carry its input. */
export function schemaFlaw(field: string, issue: z.core.$ZodIssue): Flaw {
  if (issue.code === "invalid_type" && issue.message.startsWith("Invalid input: expected number")) {
    return { code: "value", why: because("sheet.number-too-large"), message: `The ${field} is too large.` };
  }
  const why = because("sheet.value-refused", { why: reasonOf(issue) });
  return { code: "value", why, message: `The ${field} ${issue.message}.` };
}

export function columnFor({ columns }: Findings, wanted: string): Pick<Problem, "column" | "header"> {
  const found = columns.find(({ field }): boolean => field === wanted);
  return { column: found?.column, header: found?.header };
}
