import type { Pause, PauseKind } from "@haulbid/shared/model/hours";
import { pauseOfTask } from "@haulbid/shared/protocol/task-pause";
import type { StopView, TruckView } from "../features/trucks/truck-views.ts";

/** A parked receiver drifts more slowly than this. */
const MOVING_KMH = 5;

export interface PresentPause {
  kind: PauseKind;
  until?: number;
  /** It should stand, and is still moving. */
  overdue: boolean;
}

/** A truck with no work names no pause, though its shift has closed. */
function betweenShifts({ shift, shifts = shift && [shift] }: TruckView, now: number): PresentPause | undefined {
  const next = shifts?.find(([, until]): boolean => until > now);
  return shifts && (!next || next[0] > now) ? { kind: "off-shift", until: next?.[0], overdue: false } : undefined;
}

/** The pause that a truck should be in now. Of one that is out of reach nothing is known. */
export function presentPause(truck: TruckView, now: number): PresentPause | undefined {
  const { task, state, condition, position } = truck;
  if (state !== "online" || condition === "broken" || !task) return undefined;
  const pause = pauseOfTask(task, now);
  if (!pause) return task.kind === "wait" ? betweenShifts(truck, now) : undefined;
  return { ...pause, overdue: (position?.fix?.speedKmh ?? 0) > MOVING_KMH };
}

/** The pause for which it does stand. */
export function pauseKept(truck: TruckView, now: number): PauseKind | undefined {
  const pause = presentPause(truck, now);
  return pause?.overdue ? undefined : pause?.kind;
}

/** The next in its plan, or else one that falls due before it reaches its next stop. */
export function nextPause(
  { task, stops, pauses = [] }: TruckView & { stops?: StopView[] },
  now: number,
): Pause | undefined {
  const due = task?.kind === "drive" ? task.pause : undefined;
  // The plan's times differ a little from the task's, so a pause under way may seem to lie ahead.
  const after = due && due.from <= now ? due.until : now;
  const isOnTheWay = due && due.from < (stops?.[0]?.expectedAt ?? 0);
  return [...pauses, isOnTheWay ? due : undefined].find((pause): boolean => pause !== undefined && pause.from > after);
}
