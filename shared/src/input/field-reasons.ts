import type * as z from "zod";
import { because, type Reason } from "../reasons/reason.ts";

type Issue = z.core.$ZodIssue;

function tooSmall({ origin, minimum, inclusive }: z.core.$ZodIssueTooSmall): Reason {
  const least = Number(minimum);
  if (origin === "string") return least === 1 ? because("field.empty") : because("field.too-short", { least });
  if (origin === "array") return least === 1 ? because("field.empty") : because("field.too-few", { least });
  if (!inclusive) return because("field.not-above", { least });
  return least === 0 ? because("field.negative") : because("field.too-small", { least });
}

function tooBig({ origin, maximum }: z.core.$ZodIssueTooBig): Reason {
  const code = origin === "string" ? "field.too-long" : origin === "array" ? "field.too-many" : "field.too-large";
  return because(code, { most: Number(maximum) });
}

function wrongType({ expected, input }: z.core.$ZodIssueInvalidType): Reason {
  if (input === undefined) return because("field.missing");
  if (expected === "int") return because("field.not-whole");
  return because(expected === "number" ? "field.not-a-number" : "field.invalid");
}

/** The issue must carry its input. */
export function reasonOf(issue: Issue): Reason {
  switch (issue.code) {
    case "custom":
      return issue.params?.why ?? because("field.invalid");
    case "too_small":
      return tooSmall(issue);
    case "too_big":
      return tooBig(issue);
    case "invalid_type":
      return wrongType(issue);
    case "invalid_value":
      return because("field.not-one-of", { choices: issue.values.map(String) });
    case "unrecognized_keys":
      return because("field.unknown");
    case "invalid_key":
      return reasonOf(issue.issues[0]);
    default:
      return because(issue.input === undefined ? "field.missing" : "field.invalid");
  }
}
