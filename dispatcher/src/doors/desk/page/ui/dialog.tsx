import type { ComponentChildren, RefObject, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { tell } from "../state/actions.ts";
import { discarding } from "../state/drafts.ts";
import { closeDialog } from "../state/view.ts";
import { draftWords } from "../text/drafts.ts";
import { t } from "../text/words.ts";
import { Button } from "./button.tsx";
import { Form, FormErrors } from "./form.tsx";
import { useForm } from "./use-form.ts";
import type { Values } from "./values.ts";

/** The browser's own modal, which keeps the focus inside, and gives it back. Escape is among the shortcuts. */
function useModal(): RefObject<HTMLDialogElement | null> {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect((): (() => void) => {
    const [opened, opener] = [element.current, document.activeElement as HTMLElement | null];
    opened?.showModal();
    opened?.querySelector<HTMLElement>("input, select")?.focus();
    return (): void => queueMicrotask((): void => opener?.focus());
  }, []);
  return element;
}

export function DiscardQuestion({ leave }: { leave(): void }): VNode {
  const [element, words] = [useModal(), draftWords()];
  const keep = (): void => {
    discarding.value = undefined;
  };
  const discard = (): void => {
    keep();
    leave();
  };
  return (
    <dialog ref={element} role="alertdialog" aria-label={words.title} onClose={keep}>
      <header>
        <h2>{words.title}</h2>
      </header>
      <footer>
        <Button onClick={keep}>{words.keep}</Button>
        <Button look="danger" onClick={discard}>
          {words.discard}
        </Button>
      </footer>
    </dialog>
  );
}

export function Dialog(props: { title: string; wide?: boolean; children: ComponentChildren }): VNode {
  const [element, titleId] = [useModal(), useId()];
  return (
    <dialog ref={element} class={props.wide ? "wide" : undefined} aria-labelledby={titleId} onClose={closeDialog}>
      <header>
        <h2 id={titleId}>{props.title}</h2>
        <Button look="plain" icon="close" label={t().close} onClick={closeDialog} />
      </header>
      {props.children}
    </dialog>
  );
}

interface FormDialogProps {
  title: string;
  submitLabel: string;
  danger?: boolean;
  /** Resolves with what to tell the user. */
  submit(values: Values): Promise<string>;
  children?: ComponentChildren;
}

export function FormDialog({ title, submitLabel, danger, submit, children }: FormDialogProps): VNode {
  const form = useForm();
  const send = async (values: Values): Promise<void> => {
    tell(await submit(values));
    closeDialog();
  };
  return (
    <Dialog title={title}>
      <Form form={form} onSubmit={send}>
        <div class="body">{children}</div>
        <footer>
          <FormErrors />
          <Button onClick={closeDialog}>{t().back}</Button>
          <Button look={danger ? "danger" : "primary"} disabled={form.busy}>
            {submitLabel}
          </Button>
        </footer>
      </Form>
    </Dialog>
  );
}
