import { discarding, leaveAsking } from "../state/drafts.ts";
import { closeDialog, dialog, show, showsBoard, stage, subject, TABS, tab } from "../state/view.ts";

function switchStage(): void {
  stage.value = stage.value === "map" ? "board" : "map";
  setTimeout((): void => document.querySelector<HTMLElement>(".plan-grid")?.focus());
}

function focusSearch(): void {
  const holder = showsBoard.value ? ".board" : ".sidebar";
  if (!showsBoard.value && tab.value !== "trucks") tab.value = "orders";
  // After the list has been drawn.
  setTimeout((): void => document.querySelector<HTMLInputElement>(`${holder} input[type=search]`)?.select());
}

/** The browser would close a dialog on a second Escape whatever the page said, so it is not left to it. */
function escapeDialog(event: KeyboardEvent): void {
  event.preventDefault();
  if (discarding.value) discarding.value = undefined;
  else leaveAsking("dialog", closeDialog);
}

/** By the key's place on the keyboard, so that they work in a Russian layout too. */
export function takeShortcut(event: KeyboardEvent): void {
  const { code, key, ctrlKey, metaKey, altKey, target } = event;
  if (key === "Escape" && document.querySelector("dialog:modal")) escapeDialog(event);
  if (event.defaultPrevented || dialog.value || discarding.value || ctrlKey || metaKey || altKey) return;
  const isTyping = target instanceof Element && target.matches("input, select, textarea");
  const wantedTab = TABS.find((_, index): boolean => key === String(index + 1));
  if (key === "Escape" && subject.value) show(undefined);
  else if (isTyping) return;
  else if (key === "/" || code === "Slash") focusSearch();
  else if (code === "KeyN") show({ kind: "new-order" });
  else if (code === "KeyB") switchStage();
  else if (wantedTab) document.getElementById(`tab-${wantedTab}`)?.click();
  else return;
  event.preventDefault();
}
