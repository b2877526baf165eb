import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildMap } from "@haulbid/shared/travel/osm/build-map";
import { OsmMap } from "@haulbid/shared/travel/osm/osm-map";
import type { Figure } from "../figure.ts";
import { inScratchFolder } from "../resources.ts";
import { measureAgentMemory } from "./agent-memory.ts";
import { measureBidTimes } from "./bid-times.ts";
import { withFleet } from "./live-agents.ts";
import { Workload } from "./workload.ts";

export const SOURCE = resolve("../shared/data/osm/andorra.osm.pbf");
const BIDS = { full: 10_000, short: 1000 };

export async function measureRoads(programs: string, short: boolean): Promise<Figure[]> {
  if (!existsSync(SOURCE)) {
    console.error(`!!! DID NOT RUN, because ${SOURCE} is missing. Put an OpenStreetMap extract of Andorra there.`);
    return [];
  }
  return inScratchFolder(async (data): Promise<Figure[]> => {
    const folder = join(data, "map");
    await buildMap(SOURCE, folder);
    const map = new OsmMap(folder);
    const workload = await Workload.on(map);
    const times = await measureBidTimes(map, folder, workload).finally((): void => map.close());
    const bids = short ? BIDS.short : BIDS.full;
    const memory = await withFleet({ programs, data }, folder, workload, (fleet) =>
      measureAgentMemory(fleet, workload, bids),
    );
    return [...times, ...memory];
  });
}
