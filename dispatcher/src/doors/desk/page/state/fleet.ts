import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import { batch, computed, signal } from "@preact/signals";
import type { Change, FeedPage } from "../../feed.ts";
import type { Move, OrderRow, TruckRow } from "../../rows.ts";
import { midnight } from "../text/format.ts";
import { request } from "./api.ts";
import { Table } from "./table.ts";

export const POLL_MS = 1000;
/** A link that has gone dead may not fail by itself for minutes. */
const FEED_TIMEOUT_MS = 10_000;

export const orders = new Table<OrderRow>();
export const trucks = new Table<TruckRow>();
export const moves = new Table<Move>();
export const closures = signal<ClosedRoad[]>([]);
export const link = signal<"loading" | "live" | "lost">("loading");
/** Until the lists have been whole once. */
export const isLoading = signal(true);
/** The fleet's clock, which runs faster than the browser's in a demo. */
export const now = signal(Date.now() / 1000);
export const today = computed((): number => midnight(now.value));
export const speed = signal(1);
/** Rises when this page has changed something, so that all that is shown is read again at once. */
export const edits = signal(0);

function apply(change: Change): void {
  if ("move" in change) moves.put(change.move);
  else if ("truck" in change) trucks.put(change.truck);
  else if ("order" in change) orders.put(change.order);
  else if ("gone" in change) orders.remove(change.gone);
  else if ("retired" in change) trucks.remove(change.retired);
  else if ("unplaced" in change) moves.remove(change.unplaced);
  else closures.value = change.closures;
}

function take(page: FeedPage): void {
  const tables = [orders, trucks, moves];
  batch((): void => {
    if (page.reset) for (const table of tables) table.clear();
    page.changes.forEach(apply);
    for (const table of tables) table.publish();
    now.value = page.now;
    speed.value = page.speed;
    link.value = "live";
    if (!page.more) isLoading.value = false;
  });
}

/** Keeps the tables in step with the dispatcher while the page can be seen. Returns what stops it. */
export function followFleet(): () => void {
  let [stopped, wake] = [false, (): void => {}];
  const hurry = (): void => wake();
  const stopHurrying = edits.subscribe(hurry);
  document.addEventListener("visibilitychange", hurry);
  void (async (): Promise<void> => {
    for (let cursor = ""; !stopped; ) {
      const rest = new Promise<void>((resolve): void => {
        wake = resolve;
        if (!document.hidden) setTimeout(resolve, POLL_MS);
      });
      try {
        const page = await request<FeedPage>(`desk/feed?cursor=${cursor}`, { timeoutMs: FEED_TIMEOUT_MS });
        take(page);
        cursor = page.cursor;
        if (page.more) continue;
      } catch {
        link.value = "lost";
      }
      await rest;
    }
  })();
  return (): void => {
    stopped = true;
    stopHurrying();
    document.removeEventListener("visibilitychange", hurry);
  };
}
