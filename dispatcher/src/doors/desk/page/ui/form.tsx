import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useLayoutEffect } from "preact/hooks";
import { watchDraft } from "../state/drafts.ts";
import { sentence } from "../text/reasons.ts";
import { Notice } from "./states.tsx";
import type { FormState } from "./use-form.ts";
import type { Values } from "./values.ts";

export const EnclosingForm = createContext<FormState | undefined>(undefined);

interface FormProps {
  form: FormState;
  /** Without it, Enter sends nothing. */
  onSubmit?(values: Values): Promise<void>;
  onInput?(): void;
  children: ComponentChildren;
}

export function Form({ form, onSubmit, onInput, children }: FormProps): VNode {
  useLayoutEffect((): (() => void) => watchDraft(form.element.current as HTMLFormElement), []);
  const submit = (event: Event): void => {
    event.preventDefault();
    if (onSubmit) void form.send(onSubmit);
  };
  const input = ({ target }: Event): void => {
    form.edited((target as HTMLInputElement).name);
    onInput?.();
  };
  return (
    <form ref={form.element} autocomplete="off" noValidate onSubmit={submit} onInput={input}>
      <EnclosingForm.Provider value={form}>{children}</EnclosingForm.Provider>
    </form>
  );
}

/** The errors that no field shows. It goes by the submit button. */
export function FormErrors(): VNode | null {
  const sentences = new Set(useContext(EnclosingForm)?.general.map(sentence));
  return sentences.size === 0 ? null : (
    <div class="form-errors">
      <Notice tone="bad">{[...sentences].join("\n")}</Notice>
    </div>
  );
}
