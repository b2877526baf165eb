import type { ComponentChildren, VNode } from "preact";
import { useEffect } from "preact/hooks";
import { t } from "../text/words.ts";
import { Button } from "../ui/button.tsx";
import { Form, FormErrors } from "../ui/form.tsx";
import { useForm } from "../ui/use-form.ts";
import type { Values } from "../ui/values.ts";

interface StepProps {
  submitLabel: string;
  danger?: boolean;
  submit(values: Values): Promise<void>;
  back(): void;
  children: ComponentChildren;
}

/** A question inside an open dialog, which goes back to that dialog. With no input, the focus is on going back. */
export function Step({ submitLabel, danger, submit, back, children }: StepProps): VNode {
  const form = useForm();
  useEffect((): void => form.element.current?.querySelector<HTMLElement>("input, select, button")?.focus(), []);
  return (
    <Form form={form} onSubmit={submit}>
      <div class="body">{children}</div>
      <footer>
        <FormErrors />
        <Button onClick={back}>{t().back}</Button>
        <Button look={danger ? "danger" : "primary"} disabled={form.busy}>
          {submitLabel}
        </Button>
      </footer>
    </Form>
  );
}
