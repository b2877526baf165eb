import type { VNode } from "preact";
import { openDialog, show } from "../state/view.ts";
import { offersFor } from "./offers.tsx";
import { ARROW_STEPS } from "./route-dialogs.tsx";
import { type Chosen, choose, chosen, chosenTruck, stopId, truckIds } from "./state.ts";

export function openChosen({ truck, stop }: Chosen): void {
  show(stop ? { kind: "order", id: stop.order } : { kind: "truck", id: truck.id });
}

/** Letters go by their place on the keyboard, so that they work in a Russian layout too. */
function dialogFor({ code, key, shiftKey }: KeyboardEvent, what: Chosen): VNode | false | undefined {
  const offers = offersFor(what);
  if (shiftKey) return { ArrowLeft: offers.earlier, ArrowRight: offers.later }[key];
  const lock = offers.lockStop || offers.unlockStop || offers.lockRoute || offers.unlockRoute;
  return { KeyM: offers.move, KeyL: lock, KeyG: offers.leave }[code];
}

/** The truck itself comes before its first stop. */
function stepStops({ truck: { id, stops }, stop }: Chosen, by: number): void {
  const index = Math.min(stops.length - 1, (stop ? stops.indexOf(stop) : -1) + by);
  choose(id, index < 0 ? "" : stopId(stops[index], index));
}

export function takeBoardKey(event: KeyboardEvent, rowsInView: number): void {
  const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
  if (ctrlKey || metaKey || altKey || truckIds.value.length === 0) return;
  const [ids, what] = [truckIds.value, chosen.value];
  const all = ids.length;
  const rows = { ArrowUp: -1, ArrowDown: 1, PageUp: -rowsInView, PageDown: rowsInView, Home: -all, End: all }[key];
  const dialog = what && dialogFor(event, what);
  if (dialog) openDialog(dialog);
  else if (rows) choose(ids[Math.max(0, Math.min(all - 1, ids.indexOf(chosenTruck.value) + rows))]);
  else if (what && ARROW_STEPS[key]) stepStops(what, shiftKey ? 0 : ARROW_STEPS[key]);
  else if (what && key === "Enter") openChosen(what);
  else return;
  event.preventDefault();
}
