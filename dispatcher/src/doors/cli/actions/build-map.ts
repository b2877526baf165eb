import { untilSignalled } from "@haulbid/shared/runtime/command-line";
import { buildMap } from "@haulbid/shared/travel/osm/build-map";
import { buildAddresses } from "../../../features/addresses/build/build-addresses.ts";
import { buildScenery } from "../../../features/scenery/build-scenery.ts";
import { showMap } from "./show-map.ts";

function showStep(step: number, steps: number, doing: string): void {
  process.stderr.write(`[${step}/${steps}] ${doing}\n`);
}

export async function buildMapFolder(file: string, { out, json }: { out: string; json?: boolean }): Promise<void> {
  const stopping = new AbortController();
  void untilSignalled().then((): void => stopping.abort());
  await buildMap(file, out, { onStep: showStep, signal: stopping.signal }, [buildAddresses, buildScenery]);
  showMap(out, { json });
}
