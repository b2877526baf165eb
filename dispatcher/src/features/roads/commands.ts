import { UserError } from "@haulbid/shared/input/errors";
import { wantedRoadSchema } from "@haulbid/shared/model/closure";
import { seconds } from "@haulbid/shared/model/units";
import type { ListedRoad } from "@haulbid/shared/protocol/roads";
import { because } from "@haulbid/shared/reasons/reason";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import * as z from "zod";
import { command } from "../../core/command.ts";
import { closeRoad, openRoad } from "../../core/ledger/road-entries.ts";

async function roadAt(map: RoadMap, road: z.infer<typeof wantedRoadSchema>): Promise<ListedRoad> {
  try {
    const closure = await map.closureAt(road);
    return { ...closure, stretch: await map.stretchOf?.(closure) };
  } catch (error) {
    throw error instanceof UserError ? error.at("road", { quietly: true }) : error;
  }
}

export const roadClose = command({
  about: "Closes a road in both directions, for good or until a time. Closing it again replaces that time.",
  args: z.strictObject({ road: wantedRoadSchema, until: seconds.optional() }),
  async run({ map, ledger, clock }, { road, until }): Promise<ListedRoad> {
    if (until !== undefined && until <= clock.now()) {
      throw new UserError(because("road.until-passed")).at("until");
    }
    const closed = { ...(await roadAt(map, road)), until };
    closeRoad(ledger, closed);
    return closed;
  },
});

export const roadPreview = command({
  about: "Tells what closing a road would close, and closes nothing.",
  role: "read-only",
  args: z.strictObject({ road: wantedRoadSchema }),
  run: ({ map }, { road }): Promise<ListedRoad> => roadAt(map, road),
});

export const roadOpen = command({
  about: "Opens a road, named by its id in the list of closed roads or by a point on it.",
  args: z.strictObject({ road: wantedRoadSchema }),
  async run({ map, ledger }, { road }): Promise<{ id: string; opened: boolean }> {
    const id = typeof road === "string" ? road : (await roadAt(map, road)).id;
    if (typeof road === "string" && openRoad(ledger, id)) return { id, opened: true };
    const covering = ledger.roads.listed().filter((closed): boolean => [closed.id, closed.otherSide?.id].includes(id));
    for (const closed of covering) openRoad(ledger, closed.id);
    return { id: covering[0]?.id ?? id, opened: covering.length > 0 };
  },
});

export const roadList = command({
  about: "Lists the roads that are closed now.",
  role: "read-only",
  args: z.strictObject({}),
  run: ({ ledger }): { roads: ListedRoad[] } => ({ roads: ledger.roads.listed() }),
});
