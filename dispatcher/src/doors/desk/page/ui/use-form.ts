import { inputFor, problemsOf } from "@haulbid/shared/input/form-inputs";
import { because } from "@haulbid/shared/reasons/reason";
import type { RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { beingSent } from "../state/drafts.ts";
import { edits } from "../state/fleet.ts";
import { Refusal, refusalOf } from "../state/refusal.ts";
import type { Why } from "../text/reasons.ts";
import { Values } from "./values.ts";

interface Errors {
  /** By the name of the input. */
  beside: Map<string, Why>;
  /** Those that belong to no input. */
  general: Why[];
}

export interface FormState extends Errors {
  element: RefObject<HTMLFormElement | null>;
  busy: boolean;
  /** Does the work if the inputs are sound, and shows why it failed. What was typed stays. */
  send(work: (values: Values) => Promise<void>): Promise<void>;
  show(refusal: Refusal | undefined): void;
  edited(name: string): void;
}

const NO_ERRORS: Errors = { beside: new Map(), general: [] };

function inputsOf(form: HTMLFormElement | null): HTMLInputElement[] {
  return [...(form?.querySelectorAll<HTMLInputElement>(":is(input, select)[name]") ?? [])];
}

function placed({ why, fields }: Refusal, names: string[], within: string[]): Errors {
  const errors: Errors = { beside: new Map(), general: [] };
  for (const problem of fields) {
    const field = problem.path.join(".");
    const prefix = within.find((start): boolean => field.startsWith(start)) ?? "";
    const name = inputFor(field.slice(prefix.length), names);
    if (name === undefined) errors.general.push(problem.why);
    else if (!errors.beside.has(name)) errors.beside.set(name, problem.why);
  }
  if (errors.general.length > 0 || fields.length === 0) errors.general.unshift(why);
  return errors;
}

function revealFirstError(form: HTMLFormElement | null): void {
  const wrong = [...(form?.querySelectorAll<HTMLElement>("[aria-invalid=true]") ?? [])];
  for (const input of wrong) input.closest("details")?.setAttribute("open", "");
  wrong[0]?.focus({ preventScroll: true });
  (wrong[0]?.closest(".field") ?? form?.querySelector(".form-errors"))?.scrollIntoView({ block: "nearest" });
}

/** Each input is named by its field's path in the request, less any of the prefixes `within`, such as "orders.0.". */
export function useForm(within: string[] = []): FormState {
  const element = useRef<HTMLFormElement>(null);
  const [busy, setBusy] = useState(false);
  const [errors, setErrors] = useState(NO_ERRORS);
  const [refusal, setRefusal] = useState<Refusal | undefined>(undefined);
  useEffect((): void => refusal && revealFirstError(element.current), [refusal]);

  const show = (next: Refusal | undefined): void => {
    const names = inputsOf(element.current).map(({ name }): string => name);
    setErrors(next ? placed(next, names, within) : NO_ERRORS);
    setRefusal(next);
  };
  const send: FormState["send"] = async (work): Promise<void> => {
    if (busy || !element.current) return;
    const problems = problemsOf(inputsOf(element.current));
    if (problems.length > 0) return show(new Refusal(because("field.wrong"), problems));
    show(undefined);
    setBusy(true);
    const sent = element.current;
    beingSent.add(sent);
    await work(new Values(sent)).catch((error): void => show(refusalOf(error)));
    beingSent.delete(sent);
    setBusy(false);
    edits.value++;
  };
  const edited = (name: string): void =>
    setErrors((last): Errors => {
      const beside = new Map(last.beside);
      return beside.delete(name) ? { ...last, beside } : last;
    });
  return { ...errors, element, busy, send, show, edited };
}
