import type { Feature } from "../../core/feature.ts";
import { placeAdd, placeList, placeRemove } from "./commands.ts";

export const PLACES = {
  commands: {
    "place.list": placeList,
    "place.add": placeAdd,
    "place.remove": placeRemove,
  },
} satisfies Feature;
