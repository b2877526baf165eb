import type { Pause, PauseKind } from "../model/hours.ts";

/** The driver's page is told no more of a task than this. */
type Pausing =
  { kind: "wait"; until?: number; pause?: PauseKind } | { kind: "drive"; pause?: Pause } | { kind: "work" };

/** The pause that a task has the driver take now. It stands apart from the schemas, so that a page need not load zod. */
export function pauseOfTask(task: Pausing, now: number): { kind: PauseKind; until?: number } | undefined {
  if (task.kind === "wait") return task.pause && { kind: task.pause, until: task.until };
  return task.kind === "drive" && task.pause && task.pause.from <= now ? task.pause : undefined;
}
