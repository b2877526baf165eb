import { appendFileSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { INDEX_FILE } from "@haulbid/dispatcher/features/addresses/index-format";
import { AddressIndex } from "@haulbid/dispatcher/features/addresses/search/address-index";
import type { LatLon } from "@haulbid/shared/model/geo";
import { Random } from "@haulbid/shared/runtime/random";
import type { OsmElement } from "@haulbid/shared/travel/osm/extract";
import { dataBlock, headerBlock } from "@haulbid/shared/travel/osm/extract-writer";
import { type Figure, percentile } from "./figure.ts";
import { inScratchFolder } from "./resources.ts";
import { runTimed } from "./timed-process.ts";

interface House extends LatLon {
  street: string;
  number: number;
  town: string;
  postcode: string;
}

const ADDRESSES = 1_000_000;
const [STREETS_A_TOWN, HOUSES_A_STREET] = [40, 25];
const HOUSES_A_TOWN = STREETS_A_TOWN * HOUSES_A_STREET;
/** Every town has these, as most have a high street. */
const COMMON_STREETS = 5;
const SEARCHES = 200;
const SEARCH_LIMIT_MS = 50;
const GROWTH_LIMIT = 1.5;
const SYLLABLES = "ber lin hau ten mar kol dor fel gra sun wie tal ro sen bach ei chen mul ler stein".split(" ");
const KINDS = ["straße", "weg", "gasse", " Road"];

/** Another for each number. */
function wordFor(number: number, syllables: number): string {
  const digits = [
    ...((number * 7919) % SYLLABLES.length ** syllables).toString(SYLLABLES.length).padStart(syllables, "0"),
  ];
  return digits.map((digit): string => SYLLABLES[Number.parseInt(digit, SYLLABLES.length)]).join("");
}

function houseAt(index: number): House {
  const [town, street] = [Math.floor(index / HOUSES_A_TOWN), Math.floor(index / HOUSES_A_STREET)];
  const [inTown, number] = [street % STREETS_A_TOWN, 1 + (index % HOUSES_A_STREET)];
  const name = inTown < COMMON_STREETS ? inTown : street;
  return {
    street: wordFor(name, 4) + KINDS[name % KINDS.length],
    number,
    town: `${wordFor(town, 3)}heim`,
    postcode: String(10_000 + town),
    lat: 48 + Math.floor(town / 32) * 0.06 + inTown * 0.0005,
    lon: 9 + (town % 32) * 0.09 + number * 0.0003,
  };
}

/** A house is a node, or every fourth a building; of those, half name no town. */
function writeExtract(path: string, count: number): void {
  writeFileSync(path, headerBlock());
  for (let first = 0; first < count; first += HOUSES_A_TOWN) {
    const [nodes, ways]: OsmElement[][] = [[], []];
    for (let index = first; index < first + HOUSES_A_TOWN; index++) {
      const { street, number, town, postcode, lat, lon } = houseAt(index);
      const tags = {
        "addr:street": street,
        "addr:housenumber": String(number),
        ...(index % 8 > 0 && { "addr:city": town, "addr:postcode": postcode }),
      };
      const refs = (index % 4 > 0 ? [1] : [1, 2, 3]).map((corner): number => 3 * index + corner);
      for (const [corner, id] of refs.entries())
        nodes.push({ type: "node", id, lat: lat + corner * 1e-5, lon, tags: refs.length > 1 ? undefined : tags });
      if (refs.length > 1) ways.push({ type: "way", id: index + 1, refs: [...refs, refs[0]], tags });
    }
    appendFileSync(path, Buffer.concat([dataBlock(nodes), dataBlock(ways)]));
  }
}

function build(folder: string, count: number): { megabytes: number; seconds: number } {
  const source = join(folder, "made-up.osm.pbf");
  mkdirSync(folder);
  writeExtract(source, count);
  const { stdout, seconds } = runTimed(process.execPath, [
    fileURLToPath(new URL("addresses-main.js", import.meta.url)),
    source,
    folder,
  ]);
  return { megabytes: Number(stdout), seconds };
}

const WRITINGS: Record<string, (house: House) => string> = {
  "in full": ({ street, number, postcode, town }) => `${street} ${number}, ${postcode} ${town}`,
  "with a typo": ({ street, number, town }) => `${street.slice(0, 4)}${street.slice(5)} ${number} ${town}`,
  "with no town": ({ street, number }) => `${street} ${number}`,
  "half typed": ({ street }) => street.slice(0, 7),
};

function measureSearches(index: AddressIndex, count: number): Figure[] {
  const random = new Random(1);
  const houses = Array.from({ length: SEARCHES }, (): House => houseAt(random.below(count)));
  const timed = (name: string, search: (house: House) => unknown): Figure[] => {
    const ms = houses.map((house): number => {
      const start = performance.now();
      search(house);
      return performance.now() - start;
    });
    return [
      { name: `${name}: median`, value: percentile(ms, 0.5), unit: "ms" },
      { name: `${name}: p95`, value: percentile(ms, 0.95), unit: "ms", limit: SEARCH_LIMIT_MS },
      { name: `${name}: slowest`, value: Math.max(...ms), unit: "ms" },
    ];
  };
  const isMissed = (house: House): boolean =>
    !(Math.abs((index.find(WRITINGS["in full"](house)).sure?.lat ?? 0) - house.lat) < 1e-4);
  return [
    ...Object.entries(WRITINGS).flatMap(([name, write]): Figure[] =>
      timed(`search ${name}`, (house): unknown => index.find(write(house))),
    ),
    ...timed("the house nearest to a point", (house): unknown => index.nearest(house)),
    { name: "addresses in full that were not found", value: houses.filter(isMissed).length, unit: "", limit: 1 },
  ];
}

export function measureAddresses(_programs: string, short: boolean): Promise<Figure[]> {
  return inScratchFolder(async (folder): Promise<Figure[]> => {
    const count = short ? ADDRESSES / 50 : ADDRESSES;
    const [small, large] = [build(join(folder, "small"), count / 4), build(join(folder, "large"), count)];
    const index = AddressIndex.open(join(folder, "large")) as AddressIndex;
    const searches = measureSearches(index, count);
    index.close();
    return [
      { name: `build of ${count / 4} addresses: peak memory`, value: small.megabytes, unit: "MB" },
      {
        name: `build of ${count}: peak memory`,
        value: large.megabytes,
        unit: "MB",
        limit: Math.round(GROWTH_LIMIT * small.megabytes),
      },
      { name: `build of ${count}: time`, value: large.seconds, unit: "s" },
      { name: "the index", value: statSync(join(folder, "large", INDEX_FILE)).size / 2 ** 20, unit: "MB" },
      ...searches,
    ];
  });
}
