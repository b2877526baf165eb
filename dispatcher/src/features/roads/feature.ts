import type { Feature } from "../../core/feature.ts";
import { roadClose, roadList, roadOpen } from "./commands.ts";

export const ROADS = {
  commands: {
    "road.close": roadClose,
    "road.open": roadOpen,
    "road.list": roadList,
  },
} satisfies Feature;
