import type { Feature } from "../../core/feature.ts";
import { orderLink, orderUnlink } from "./commands.ts";

export const TRACKING = {
  commands: {
    "order.link": orderLink,
    "order.unlink": orderUnlink,
  },
} satisfies Feature;
