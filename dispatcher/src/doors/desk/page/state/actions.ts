import { signal } from "@preact/signals";
import type { Why } from "../text/reasons.ts";
import { edits } from "./fleet.ts";
import { refusalOf } from "./refusal.ts";

const TOAST_MS = { done: 4000, failed: 10_000 };

export type Toast = { kind: "done"; text: string } | { kind: "failed"; why: Why };

export const toast = signal<Toast | undefined>(undefined);

function showToast(shown: Toast): void {
  toast.value = shown;
  setTimeout((): void => {
    if (toast.value === shown) toast.value = undefined;
  }, TOAST_MS[shown.kind]);
}

export function tell(text: string): void {
  showToast({ kind: "done", text });
}

/** For a button with no form: how it went is told in a toast. */
export async function act(work: Promise<unknown>, done?: string): Promise<void> {
  try {
    await work;
    if (done) tell(done);
  } catch (error) {
    showToast({ kind: "failed", why: refusalOf(error).why });
  }
  edits.value++;
}
