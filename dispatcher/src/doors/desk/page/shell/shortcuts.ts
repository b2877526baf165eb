import { dialog, show, subject, TABS, tab } from "../state/view.ts";

function focusSearch(): void {
  if (tab.value !== "trucks") tab.value = "orders";
  // After the list has been drawn.
  setTimeout((): void => document.querySelector<HTMLInputElement>("input[type=search]")?.select());
}

/** By the key's place on the keyboard, so that they work in a Russian layout too. */
export function takeShortcut(event: KeyboardEvent): void {
  const { code, key, ctrlKey, metaKey, altKey, target } = event;
  if (dialog.value || ctrlKey || metaKey || altKey) return;
  const isTyping = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  const wantedTab = TABS.find((_, index): boolean => key === String(index + 1));
  if (key === "Escape" && subject.value) show(undefined);
  else if (isTyping) return;
  else if (key === "/" || code === "Slash") focusSearch();
  else if (code === "KeyN") show({ kind: "new-order" });
  else if (wantedTab) document.getElementById(`tab-${wantedTab}`)?.click();
  else return;
  event.preventDefault();
}
