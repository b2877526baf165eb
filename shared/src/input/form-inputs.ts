import { because, type FieldProblem, type Reason } from "../reasons/reason.ts";

/** What is used of a browser's input. Its name is the path of the request's field, such as `pickup.window.0`. */
export interface FormInput {
  name: string;
  type: string;
  min: string;
  max: string;
  validity: Record<
    "valid" | "valueMissing" | "badInput" | "rangeUnderflow" | "rangeOverflow" | "stepMismatch",
    boolean
  >;
}

function reasonOf({ type, min, max, validity }: FormInput): Reason {
  if (validity.badInput) return because(type === "number" ? "field.not-a-number" : "field.unfinished-time");
  if (validity.valueMissing) return because("field.missing");
  if (validity.rangeOverflow) return because("field.too-large", { most: Number(max) });
  if (!validity.rangeUnderflow) return because(validity.stepMismatch ? "field.not-whole" : "field.invalid");
  return Number(min) === 0 ? because("field.negative") : because("field.too-small", { least: Number(min) });
}

/** What the browser finds wrong. Its own messages would be in its language, and not the page's. */
export function problemsOf(inputs: FormInput[]): FieldProblem[] {
  return inputs
    .filter(({ validity }): boolean => !validity.valid)
    .map((input): FieldProblem => ({ path: [input.name], why: reasonOf(input) }));
}

/** The name of the input to blame for a field: its own, the last of its parts, or the nearest that holds it. */
export function inputFor(field: string, names: string[]): string | undefined {
  if (names.includes(field)) return field;
  const holders = names.filter((name): boolean => field.startsWith(`${name}.`));
  return (
    names.findLast((name): boolean => name.startsWith(`${field}.`)) ??
    holders.sort((a, b): number => b.length - a.length)[0]
  );
}
