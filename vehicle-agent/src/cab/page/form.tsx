import { inputFor, problemsOf } from "@haulbid/shared/input/form-inputs";
import { asSentence } from "@haulbid/shared/reasons/sentence";
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Refusal } from "./calls.ts";
import type { Words } from "./english.ts";
import { refusalText, useWords } from "./wording.ts";

/** It is worded as it is shown, so that it follows the language. One with no `input` goes by the submit button. */
export interface FormError {
  input?: string;
  text(words: Words): string;
}

const Errors = createContext<FormError[]>([]);

function besideInputs(fields: Refusal["failure"]["fields"] = [], names: string[]): FormError[] {
  return fields.map(
    ({ path, why }): FormError => ({
      input: inputFor(path.join("."), names),
      text: ({ language }): string => asSentence(why, language),
    }),
  );
}

function errorsOf(refusal: Refusal, names: string[]): FormError[] {
  const errors = besideInputs(refusal.failure.fields, names);
  const isPlaced = errors.length > 0 && errors.every(({ input }): boolean => input !== undefined);
  return isPlaced ? errors : [{ text: (words): string => refusalText(words, refusal) }, ...errors];
}

interface FormProps {
  class?: string;
  /** Rejects with a `Refusal`. */
  send(): Promise<void>;
  /** For a refusal that the form has its own words for. */
  explain?(refusal: Refusal): FormError | undefined;
  children: ComponentChildren;
}

/** Each input is named as its field in the report, and shows that field's error. */
export function Form({ class: look, send, explain, children }: FormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [errors, setErrors] = useState<FormError[]>([]);
  const [tries, setTries] = useState(0);
  useEffect((): void => {
    const wrong = form.current?.querySelector<HTMLElement>("[aria-invalid=true]");
    wrong?.focus({ preventScroll: true });
    (wrong?.closest(".field") ?? form.current?.querySelector("[role=alert]"))?.scrollIntoView({ block: "nearest" });
  }, [tries]);

  const attempt = async (inputs: HTMLInputElement[]): Promise<FormError[]> => {
    const names = inputs.map(({ name }): string => name);
    const problems = problemsOf(inputs);
    if (problems.length > 0) return besideInputs(problems, names);
    try {
      await send();
      return [];
    } catch (error) {
      const own = explain?.(error as Refusal);
      return own ? [own] : errorsOf(error as Refusal, names);
    }
  };
  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    setErrors([]);
    setErrors(await attempt([...(form.current?.querySelectorAll("input") ?? [])]));
    setTries((count): number => count + 1);
  };
  return (
    <form ref={form} class={look} noValidate onSubmit={submit}>
      <Errors.Provider value={errors}>{children}</Errors.Provider>
    </form>
  );
}

/** The attributes for the input of that name, and its error to put under it. The error goes when `value` changes. */
export function useFieldError(name: string, value: unknown): [attributes: object, error?: VNode] {
  const [words, id] = [useWords(), useId()];
  const error = useContext(Errors).find(({ input }): boolean => input === name);
  const [mended, setMended] = useState<FormError>();
  useLayoutEffect((): void => setMended(error), [String(value)]);
  if (!error || error === mended) return [{ name }];
  const shown = (
    <p id={id} class="error" role="alert">
      {error.text(words)}
    </p>
  );
  return [{ name, "aria-invalid": true, "aria-describedby": id }, shown];
}

/** The errors that no field shows. */
export function FormErrors(): VNode | null {
  const words = useWords();
  const texts = new Set(useContext(Errors).flatMap(({ input, text }): string | [] => (input ? [] : text(words))));
  return texts.size === 0 ? null : (
    <p class="banner bad" role="alert">
      {[...texts].join(" ")}
    </p>
  );
}
