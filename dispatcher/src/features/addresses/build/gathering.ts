import { tidy } from "@haulbid/shared/input/tidy";
import { type Database, statementCache } from "@haulbid/shared/runtime/database";
import type { OsmElement, Tags } from "@haulbid/shared/travel/osm/extract";

/** The side of the squares in which a map is gone through. */
const CELL_DEGREES = 0.01;

/** How far from its centre a place of each rank is taken to reach. */
const REACH_KM = new Map(
  Object.entries({ city: 12, town: 5, village: 2.5, hamlet: 1, isolated_dwelling: 0.3, suburb: 1.5, quarter: 0.8 }),
);
const SETTLEMENT = /^(city|town|village|hamlet)$/;
/** No one writes these in an address. */
const DISTRICT = /поселение|округ|район|сельсовет|громада/i;
const OTHER_NAMES = ["name:en", "name:ru", "int_name", "alt_name", "short_name"];
const NOT_A_STREET = /^(proposed|construction|platform|bus_stop|path|cycleway|bridleway|steps)$/;

const TABLES = `
  CREATE TABLE raw_nodes (id INTEGER PRIMARY KEY, lat REAL, lon REAL);
  CREATE TABLE raw_ways (id INTEGER PRIMARY KEY, nodes TEXT);
  -- A house, or with no number a piece of road. All but nodes have the ways that outline them.
  CREATE TABLE raw_spots (
    element TEXT, ways TEXT, lat REAL, lon REAL, street TEXT, number TEXT, town TEXT, postcode TEXT, locality TEXT, cell INTEGER
  );
  CREATE TABLE raw_members (element TEXT PRIMARY KEY, street TEXT) WITHOUT ROWID;
  -- What tells the town of a spot: a place's centre, an area, or the houses nearby that name theirs.
  CREATE TABLE raw_landmarks (
    id INTEGER PRIMARY KEY, rank TEXT, name TEXT, others TEXT, postcode TEXT, ways TEXT, lat REAL, lon REAL, km REAL
  );`;

const LOCATING = `
  UPDATE raw_spots SET street = (SELECT street FROM raw_members WHERE element = raw_spots.element) WHERE street IS NULL;
  UPDATE raw_spots SET (lat, lon) = (
    SELECT avg(lat), avg(lon) FROM raw_nodes WHERE id IN (
      SELECT node.value FROM json_each(raw_spots.ways) AS way JOIN raw_ways AS whole ON whole.id = way.value
      JOIN json_each(whole.nodes) AS node
    )
  ) WHERE ways NOT NULL AND number NOT NULL;
  -- The mean of a bend is off the road, so a road takes its middle node.
  UPDATE raw_spots SET (lat, lon) = (
    SELECT point.lat, point.lon FROM raw_ways AS way, json_each(way.nodes) AS node JOIN raw_nodes AS point ON point.id = node.value
    WHERE way.id = raw_spots.ways ->> 0 ORDER BY abs(2 * node.key - json_array_length(way.nodes)) LIMIT 1
  ) WHERE number IS NULL;
  UPDATE raw_spots SET cell = floor((lat + 90) / ${CELL_DEGREES}) * 100000 + floor((lon + 180) / ${CELL_DEGREES})
    WHERE street NOT NULL;
  CREATE INDEX raw_spots_by_cell ON raw_spots (cell);`;

const textOf = (tag: string | undefined): string | null => (tag && tidy(tag.replace(/\p{Cc}/gu, " ")).trim()) || null;

function waysOf(element: OsmElement): string | null {
  if (element.type !== "relation") return element.type === "way" ? `[${element.id}]` : null;
  const outline = element.members.filter(
    ({ type, role }): boolean => type === "way" && /^(outer|inner|outline|)$/.test(role),
  );
  return JSON.stringify(outline.map(({ ref }): number => ref));
}

function areaRank(
  element: OsmElement,
  { place = "", boundary, admin_level: level = "", name = "" }: Tags,
): string | undefined {
  if (element.type === "way" && element.refs[0] !== element.refs.at(-1)) return undefined;
  const isCommune = boundary === "administrative" && /^[78]$/.test(level) && !DISTRICT.test(name);
  return SETTLEMENT.test(place) || isCommune ? "area" : undefined;
}

/** Copies what the index needs of an extract into the `raw_` tables of a scratch file, so that memory holds none of it. */
export async function gather(
  database: Database,
  batches: AsyncIterable<OsmElement[]> | Iterable<OsmElement[]>,
): Promise<void> {
  database.exec(TABLES);
  const sql = statementCache(database);
  const addNode = database.prepare("INSERT OR REPLACE INTO raw_nodes VALUES (?, ?, ?)");
  const addWay = database.prepare("INSERT OR REPLACE INTO raw_ways VALUES (?, ?)");
  const addSpot = database.prepare("INSERT INTO raw_spots VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, NULL)");

  const takeTags = (element: OsmElement, tags: Tags): void => {
    const [name, number] = [textOf(tags.name), textOf(tags["addr:housenumber"])];
    const position = element.type === "node" ? [element.lat, element.lon] : [null, null];
    const spot = (...facts: (string | null)[]): unknown =>
      addSpot.run(element.type + element.id, waysOf(element), ...position, ...facts);
    if (number) {
      const street = textOf(tags["addr:street"] ?? tags["addr:place"]);
      const town = textOf(tags["addr:city"] ?? tags["addr:town"] ?? tags["addr:village"]);
      spot(street, number, town, textOf(tags["addr:postcode"]), textOf(tags["addr:suburb"] ?? tags["addr:hamlet"]));
    }
    if (!name) return;
    if (element.type === "way" && tags.highway && !NOT_A_STREET.test(tags.highway)) spot(name, null, null, null, null);
    if (element.type === "relation" && tags.type === "associatedStreet") {
      for (const { type, ref } of element.members)
        sql("INSERT OR IGNORE INTO raw_members VALUES (?, ?)").run(type + ref, name);
    }
    const km = REACH_KM.get(tags.place ?? "");
    const rank = element.type === "node" ? km && tags.place : areaRank(element, tags);
    if (!rank) return;
    const others = OTHER_NAMES.flatMap((key): string | [] => textOf(tags[key]) ?? []).join(";");
    sql("INSERT INTO raw_landmarks VALUES (NULL, ?, ?, ?, NULL, ?, ?, ?, ?)").run(
      rank,
      name,
      others,
      waysOf(element),
      ...position,
      km ?? 0,
    );
  };

  for await (const batch of batches) {
    for (const element of batch) {
      if (element.type === "node") addNode.run(element.id, element.lat, element.lon);
      if (element.type === "way") addWay.run(element.id, JSON.stringify(element.refs));
      if (element.tags) takeTags(element, element.tags);
    }
  }
  database.exec(LOCATING);
}
