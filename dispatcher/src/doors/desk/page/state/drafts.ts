import { signal } from "@preact/signals";

/** Each open form, with what it held when it opened. */
const drafts = new Map<HTMLFormElement, string>();
/** A form that is being sent may close itself. */
export const beingSent = new WeakSet<HTMLFormElement>();
/** While set, the user is asked whether to go on with this, and lose what they have entered. */
export const discarding = signal<(() => void) | undefined>(undefined);

/** By the values and not by the keys pressed, since a click on the map fills a field too. */
function contentsOf(form: HTMLFormElement): string {
  return JSON.stringify([...new FormData(form)].filter(([, value]): boolean => value !== ""));
}

export function watchDraft(form: HTMLFormElement): () => void {
  drafts.set(form, contentsOf(form));
  return (): void => void drafts.delete(form);
}

export function holdsDraft(holder: "dialog" | ".panel"): boolean {
  return [...drafts].some(
    ([form, opened]): boolean => !!form.closest(holder) && !beingSent.has(form) && contentsOf(form) !== opened,
  );
}

/** Leaves at once, unless that would lose something that was entered. */
export function leaveAsking(holder: "dialog" | ".panel", leave: () => void): void {
  if (holdsDraft(holder)) discarding.value = leave;
  else leave();
}
