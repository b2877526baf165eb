import { textOf } from "@haulbid/shared/reasons/words";
import type { DispatcherContext } from "../../core/context.ts";
import type { Ending, Feature } from "../../core/feature.ts";
import { roadClose, roadList, roadOpen, roadPreview } from "./commands.ts";
import { surveyClosures } from "./survey.ts";

export const ROADS = {
  commands: {
    "road.close": roadClose,
    "road.preview": roadPreview,
    "road.open": roadOpen,
    "road.list": roadList,
  },
  start(context: DispatcherContext): Ending {
    if (context.map.outdated) context.log.warn({ map: context.map.version }, textOf(context.map.outdated));
    return surveyClosures(context);
  },
} satisfies Feature;
