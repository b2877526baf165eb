import type { Pause } from "@haulbid/shared/model/hours";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import type { RouteNotice } from "@haulbid/shared/protocol/status";
import type { DispatcherContext } from "../../core/context.ts";
import type { Ending } from "../../core/feature.ts";
import type { Fleet } from "../../core/fleet/fleet.ts";
import type { Layer, SpanKind } from "./spans.ts";

// The journal has arrivals and finished jobs, but not when a truck set off or paused. Its notices tell that as it
// happens. Like them, this is not stored.

interface Heard {
  time: number;
  kind: SpanKind | "idle" | "unknown";
  /** The one that a drive is to stop for. */
  pause?: Pause;
}

const KEPT_SECONDS = 2 * DAY_SECONDS;
const MAX_KEPT_PER_TRUCK = 1000;

const heardBy = new WeakMap<Fleet, Map<string, Heard[]>>();

function doingOf({ task, stops }: RouteNotice): Omit<Heard, "time"> {
  if (task.kind === "wait") return { kind: task.pause ?? (stops.length > 0 ? "wait" : "idle") };
  return { kind: task.kind, pause: task.kind === "drive" ? task.pause : undefined };
}

export function noteTasks({ fleet, clock }: DispatcherContext): Ending {
  const trucks = new Map<string, Heard[]>();
  const note = (truck: string, { kind, pause }: Omit<Heard, "time">): void => {
    const [heard, time] = [trucks.get(truck) ?? [], clock.now()];
    const last = heard.at(-1);
    const hasPaused = !!last?.pause && last.pause.from < time && last.pause.from !== pause?.from;
    if (last?.kind === kind && !hasPaused) last.pause = pause;
    else heard.push({ time, kind, pause });
    while (heard.length > MAX_KEPT_PER_TRUCK || heard[1]?.time < time - KEPT_SECONDS) heard.shift();
    trucks.set(truck, heard);
  };
  heardBy.set(fleet, trucks);
  const cancels = [
    fleet.routed.on((truck): void => note(truck, doingOf(fleet.get(truck)?.route as RouteNotice))),
    fleet.left.on((truck): void => note(truck, { kind: "unknown" })),
  ];
  return (): void => {
    for (const cancel of cancels) cancel();
    heardBy.delete(fleet);
  };
}

/** What a truck was doing for as long as it was in reach. */
export function tasksHeard({ fleet, clock }: DispatcherContext, truck: string): Layer[] {
  const heard = heardBy.get(fleet)?.get(truck) ?? [];
  return heard.flatMap(({ time, kind, pause }, index): Layer[] => {
    if (kind === "unknown") return [];
    const until = heard[index + 1]?.time ?? clock.now();
    const task: Layer = { kind: kind === "idle" ? undefined : kind, from: time, until, done: true };
    return pause ? [task, { kind: pause.kind, from: Math.max(time, pause.from), until, done: true }] : [task];
  });
}
