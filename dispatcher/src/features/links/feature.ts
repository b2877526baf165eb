import type { Feature } from "../../core/feature.ts";
import { linkCreate } from "./commands.ts";

export const LINKS = {
  commands: {
    "link.create": linkCreate,
  },
} satisfies Feature;
