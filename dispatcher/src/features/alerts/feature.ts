import type { Feature } from "../../core/feature.ts";
import { alertClear, alertList } from "./commands.ts";

export const ALERTS = {
  commands: {
    "alert.list": alertList,
    "alert.clear": alertClear,
  },
} satisfies Feature;
