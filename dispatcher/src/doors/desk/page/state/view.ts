import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import type { Point, Spot } from "../../rows.ts";
import { holdsDraft, leaveAsking } from "./drafts.ts";
import { kept } from "./kept.ts";

export const TABS = ["orders", "trucks", "alerts", "roads"] as const;
export type Tab = (typeof TABS)[number];
export const STAGES = ["map", "board"] as const;
export type Stage = (typeof STAGES)[number];

/** What the panel beside the map shows. */
export type Subject = { kind: "order" | "truck"; id: string } | { kind: "new-order" | "close-road"; id?: undefined };

/** A click on the map; `place` is the named place under it. */
export interface MapPick {
  at: Point;
  place?: string;
}

export interface Pin {
  label: string;
  at: Point;
}

function subjectInAddress(): Subject | undefined {
  const [[kind, id] = []] = new URLSearchParams(location.hash.slice(1));
  if ((kind === "order" || kind === "truck") && id) return { kind, id };
  return kind === "new-order" || kind === "close-road" ? { kind } : undefined;
}

export const tab = kept<Tab>("tab", "orders", TABS);
export const orderSearch = kept("order-search", "");
/** It is kept in the address, so that Back works and a link can be passed to a colleague. */
export const subject = signal(subjectInAddress());
export const dialog = signal<VNode | undefined>(undefined);
/** While set, it takes the clicks on the map. */
export const picker = signal<{ hint: string; take(pick: MapPick): void } | undefined>(undefined);
export const stage = kept<Stage>("stage", "map", STAGES);
/** The board gives way to the map for as long as a form wants a click on that. */
export const showsBoard = computed((): boolean => stage.value === "board" && !picker.value);
export const pins = signal<Pin[]>([]);
/** What the map is to bring into view. */
export const wantedInView = signal<Point[]>([]);
/** What the map is to show in its middle, from close by. */
export const wantedClose = signal<Point | undefined>(undefined);

export function showPoint(lat: number, lon: number): void {
  stage.value = "map";
  wantedClose.value = [lon, lat];
}

function enter(next: Subject | undefined): void {
  const hash = next ? `#${next.kind}${next.id === undefined ? "" : `=${encodeURIComponent(next.id)}`}` : "";
  history.pushState(null, "", location.pathname + hash);
  subject.value = next;
}

/** It asks first, if the panel holds a filled form. */
export function show(next: Subject | undefined): void {
  if (next?.kind === subject.value?.kind && next?.id === subject.value?.id) return;
  leaveAsking(".panel", (): void => enter(next));
}

export function closePanel(): void {
  enter(undefined);
}

export function openDialog(next: VNode): void {
  dialog.value = next;
}

export function closeDialog(): void {
  dialog.value = undefined;
}

/** A and B, for those of a pickup and a delivery that have a position. */
export function tripPins(...ends: (Spot | undefined)[]): Pin[] {
  return ends.flatMap((spot, index): Pin | [] => (spot?.at ? { label: "AB"[index], at: spot.at } : []));
}

addEventListener("popstate", (): void => {
  const next = subjectInAddress();
  if (holdsDraft(".panel")) {
    enter(subject.value);
    show(next);
  } else subject.value = next;
});
