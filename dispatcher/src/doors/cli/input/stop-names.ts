import { UsageError } from "@haulbid/shared/input/errors";
import { keyOf } from "../../../features/board/stop-key.ts";
import type { StopView } from "../../../features/trucks/truck-views.ts";

/** By its number on the route, or as ORDER:pickup or ORDER:delivery. */
export function stopNamed(text: string, truck: string, route: StopView[]): StopView {
  const found = /^\d+$/.test(text)
    ? route.filter((_, index): boolean => index + 1 === Number(text))
    : route.filter((stop): boolean => [stop.action, keyOf(stop).action].some((job) => text === `${stop.order}:${job}`));
  if (found.length === 1) return found[0];
  const look = `in \`haulbid plan show ${truck}\``;
  throw new UsageError(
    found.length > 1
      ? `${truck} has ${found.length} stops "${text}". Name one by its number ${look}.`
      : `${truck} has no stop "${text}". Write ORDER:pickup, ORDER:delivery, or the stop's number ${look}.`,
  );
}
