import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { LatLon } from "@haulbid/shared/model/geo";
import { buildMap } from "@haulbid/shared/travel/osm/build-map";
import type { OsmElement, Tags } from "@haulbid/shared/travel/osm/extract";
import { dataBlock, headerBlock } from "@haulbid/shared/travel/osm/extract-writer";
import { buildAddresses } from "../build/build-addresses.ts";

/** In hundredths of a degree, which are about a kilometre. */
export const at = (x: number, y: number): LatLon => ({
  lat: Number((10 + y / 100).toFixed(6)),
  lon: Number((20 + x / 100).toFixed(6)),
});

function elements(): OsmElement[][] {
  const [nodes, ways, relations]: OsmElement[][] = [[], [], []];
  const node = (x: number, y: number, tags?: Tags) =>
    nodes.push({ type: "node", id: nodes.length + 1, ...at(x, y), tags });
  const way = (refs: number[], tags?: Tags) => ways.push({ type: "way", id: ways.length + 1, refs, tags });
  const square = (x: number, y: number, half: number, tags?: Tags) => {
    const refs = [
      node(x - half, y - half),
      node(x + half, y - half),
      node(x + half, y + half),
      node(x - half, y + half),
    ];
    return way([...refs, refs[0]], tags);
  };
  const relation = (type: "way" | "node", ref: number, role: string, tags: Tags) =>
    relations.push({ type: "relation", id: relations.length + 1, members: [{ type, ref, role }], tags });
  const address = (street: string, number: string, city?: string, postcode?: string): Tags => ({
    "addr:street": street,
    "addr:housenumber": number,
    ...(city && { "addr:city": city }),
    ...(postcode && { "addr:postcode": postcode }),
  });
  const inAue = (street: string, number: string) => address(street, number, "Auental", "01234");

  way([node(0, 0), node(0.5, 0), node(1, 0)], { highway: "residential", name: "Mühlenstraße" });
  node(0.1, 0.01, inAue("Mühlenstraße", "4"));
  square(0.2, 0.02, 0.005, inAue("Mühlenstraße", "6a"));
  relation("way", square(0.3, 0.02, 0.005), "outer", { type: "multipolygon", ...inAue("Mühlenstraße", "10-14") });
  node(0.1, 0.3, inAue("Alte Mühlenstraße", "4"));
  node(0.2, 0.3, inAue("St.-Anna-Weg", "1"));
  node(0.3, 0.3, inAue("Eichenweg", "3"));
  node(0.4, 0.3, inAue("Eschenweg", "3"));
  node(0.5, 0.3, { "addr:place": "Einöde", "addr:housenumber": "2" });
  relation("node", node(0.6, 0.3, { "addr:housenumber": "8" }), "house", {
    type: "associatedStreet",
    name: "Talgasse",
  });
  node(9, 0, address("Mühlenstraße", "4", "Bergheim", "05678"));
  node(9, 0.2, address("Buchenweg", "3", "Bergheim", "05678"));
  node(9, 0.3, address("Eichenweg", "7", "Bergheim", "05678"));
  node(20, 0, { place: "village", name: "Oakham" });
  node(20.2, 0, address("North Mill Road", "1600"));
  relation("way", square(21.5, 0, 0.5), "outer", { boundary: "administrative", admin_level: "8", name: "Elmford" });
  node(21.2, 0, address("St John's Street", "5", undefined, "CB1 2AB"));
  node(30, 0, address("улица Зелёная", "7к2", "Заречье"));
  node(30, 0.1, address("Зелёный переулок", "7", "Заречье"));
  node(30, 0.2, address("проспект Льва Толстого", "3А", "Заречье"));
  node(30, 0.3, address("улица 8 Марта", "8", "Заречье"));
  node(30, 0.4, address("2-я Садовая улица", "5 с1", "Заречье"));
  return [nodes, ways, relations];
}

/** A few made-up towns, as a .osm.pbf file in the folder. */
export function writeTowns(folder: string): string {
  const path = join(folder, "towns.osm.pbf");
  writeFileSync(path, Buffer.concat([headerBlock(), ...elements().map(dataBlock)]));
  return path;
}

export async function buildTowns(folder: string, steps = [buildAddresses]): Promise<string> {
  await buildMap(writeTowns(folder), join(folder, "map"), {}, steps);
  return join(folder, "map");
}
