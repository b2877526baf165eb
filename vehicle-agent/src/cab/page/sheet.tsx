import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Form, FormErrors } from "./form.tsx";
import { useWords } from "./wording.ts";

/** The second tap of a double tap comes within this time, and must not land on what the first one opened. */
const DOUBLE_TAP_MS = 500;

export interface SheetProps {
  title: string;
  hint?: string;
  confirm: string;
  danger?: boolean;
  canSend?: boolean;
  /** May resolve with something to tell the driver. */
  send(): Promise<unknown>;
  close(outcome?: { notice?: string }): void;
  children?: ComponentChildren;
}

/** Asks before anything is sent, and stays open with the reason if that fails. */
export function Sheet({ title, hint, confirm, danger, canSend = true, send, close, children }: SheetProps): VNode {
  const words = useWords();
  const dialog = useRef<HTMLDialogElement>(null);
  const [isBusy, setBusy] = useState(true);
  useLayoutEffect((): void => dialog.current?.showModal(), []);
  useEffect((): void => void setTimeout((): void => setBusy(false), DOUBLE_TAP_MS), []);

  const submit = async (): Promise<void> => {
    if (isBusy) return;
    setBusy(true);
    try {
      const notice = await send();
      close({ notice: typeof notice === "string" ? notice : undefined });
    } catch (error) {
      setBusy(false);
      throw error;
    }
  };
  return (
    <dialog ref={dialog} aria-label={title} onClose={(): void => close()}>
      <Form send={submit}>
        <h2 tabIndex={-1} autofocus>
          {title}
        </h2>
        {hint && <p class="quiet">{hint}</p>}
        <fieldset disabled={isBusy}>
          {children}
          <FormErrors />
          <button type="submit" class={danger ? "large danger" : "large go"} disabled={!canSend}>
            {confirm}
          </button>
          <button type="button" onClick={(): void => close()}>
            {words.cancel}
          </button>
        </fieldset>
      </Form>
    </dialog>
  );
}
