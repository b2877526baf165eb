import type { Feature } from "../../core/feature.ts";
import { planLeave, planLock, planMove, planReorder } from "./commands.ts";

export const PLAN = {
  commands: { "plan.move": planMove, "plan.reorder": planReorder, "plan.leave": planLeave, "plan.lock": planLock },
} satisfies Feature;
