import type { PauseKind } from "../model/hours.ts";
import type { Task } from "./status.ts";

/** The pause that a task has the driver take now. It stands apart from the schemas, so that a page need not load zod. */
export function pauseOfTask(task: Task, now: number): { kind: PauseKind; until?: number } | undefined {
  if (task.kind === "wait") return task.pause && { kind: task.pause, until: task.until };
  return task.kind === "drive" && task.pause && task.pause.from <= now ? task.pause : undefined;
}
