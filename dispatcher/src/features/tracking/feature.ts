import type { Feature } from "../../core/feature.ts";
import { orderLink } from "./commands.ts";

export const TRACKING = {
  commands: {
    "order.link": orderLink,
  },
} satisfies Feature;
