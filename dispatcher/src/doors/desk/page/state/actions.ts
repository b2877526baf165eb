import { messageOf } from "@haulbid/shared/input/errors";
import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { edits } from "./fleet.ts";

const TOAST_MS = { done: 4000, failed: 10_000 };

export interface Toast {
  text: string;
  kind: keyof typeof TOAST_MS;
}

export const toast = signal<Toast | undefined>(undefined);

export function tell(text: string, kind: Toast["kind"] = "done"): void {
  const shown = { text, kind };
  toast.value = shown;
  setTimeout((): void => {
    if (toast.value === shown) toast.value = undefined;
  }, TOAST_MS[kind]);
}

/** For a button with no form: how it went is told in a toast. */
export async function act(work: Promise<unknown>, done?: string): Promise<void> {
  try {
    await work;
    if (done) tell(done);
  } catch (error) {
    tell(messageOf(error), "failed");
  }
  edits.value++;
}

export interface Action {
  busy: boolean;
  error?: string;
  run(work: () => Promise<void>): Promise<void>;
}

/** For a form, which shows its own failure and keeps what was typed. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ busy: false });
  const run = async (work: () => Promise<void>): Promise<void> => {
    if (state.busy) return;
    setState({ busy: true });
    try {
      await work();
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: messageOf(error) });
    }
    edits.value++;
  };
  return { ...state, run };
}
