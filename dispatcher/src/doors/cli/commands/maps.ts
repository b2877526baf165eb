import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import { listOption } from "../options.ts";
import { addGeocoderOptions } from "./geocoder-options.ts";
import { addVehicleOptions } from "./vehicle-options.ts";

const BUILD_EXAMPLE = "haulbid map build andorra.osm.pbf --out maps/andorra";

function addRouteCommand(map: Command): void {
  const route = addCommand(
    map,
    "route <map> [from] [to]",
    "Print the distance and time between two points, or for each line of standard input",
    "haulbid map route maps/andorra 42.5075,1.5218 42.5672,1.5998 --height-m 4",
    "haulbid map route maps/andorra --json < pairs.txt",
    "haulbid map route maps/sydney --json -- -33.87,151.21 -33.92,151.19",
  )
    .option("--json", "print a line of JSON for each route")
    .option("--heading <degrees>", "leave as a truck moving this way, clockwise from north", numberOption(0, 360))
    .option("--close <where>", "close the road at lat,lon, or a graph's road by id; repeat for more", listOption);
  addVehicleOptions(route).action(async (path, from, to, flags): Promise<void> => {
    await (await import("../actions/map-routes.ts")).printRoutes(path, from, to, flags);
  });
}

export function addMapCommands(program: Command): void {
  const map = addCommand(program, "map", "Build a road map from OpenStreetMap, and try it", BUILD_EXAMPLE);
  addCommand(map, "build <file>", "Prepare a road map from an OpenStreetMap .osm.pbf file", BUILD_EXAMPLE)
    .requiredOption("--out <folder>", "a new or empty folder, or a map to replace")
    .option("--json", "print JSON")
    .action(
      async (file, flags): Promise<void> => (await import("../actions/build-map.ts")).buildMapFolder(file, flags),
    );
  addRouteCommand(map);
  const find = addCommand(
    map,
    "find <map> <address...>",
    "Find an address, a street or a town",
    'haulbid map find maps/andorra "Av. Meritxell, Andorra la Vella"',
  );
  addGeocoderOptions(find.option("--json", "print JSON")).action(
    async (path, words, flags): Promise<void> =>
      (await import("../actions/find-address.ts")).findAddress(path, words, flags),
  );
  addCommand(map, "show <map>", "Check a map folder or file, and show its version", "haulbid map show maps/andorra")
    .option("--json", "print JSON")
    .action(async (path, flags): Promise<void> => (await import("../actions/show-map.ts")).showMap(path, flags));
}
