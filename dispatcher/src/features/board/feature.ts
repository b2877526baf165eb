import type { Feature } from "../../core/feature.ts";
import { planLoading, planSheet, planShow } from "./commands.ts";
import { noteTasks } from "./tasks-heard.ts";

export const BOARD = {
  commands: { "plan.show": planShow, "plan.sheet": planSheet, "plan.loading": planLoading },
  start: noteTasks,
} satisfies Feature;
