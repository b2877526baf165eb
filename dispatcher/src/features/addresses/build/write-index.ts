import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Database } from "@haulbid/shared/runtime/database";
import type { OsmElement } from "@haulbid/shared/travel/osm/extract";
import Sqlite from "better-sqlite3";
import { INDEX_FILE, INDEX_FORMAT } from "../index-format.ts";
import { wordsOfTown } from "../text/spelling.ts";
import { postcodeKey } from "../text/words.ts";
import { gather } from "./gathering.ts";
import { Landmarks } from "./landmarks.ts";
import { Streets } from "./streets.ts";

const SCRATCH_FILE = "addresses-scratch.sqlite";
const CACHE_KB = 8192;

function createIndex(path: string): void {
  const { migrations, applicationId } = INDEX_FORMAT;
  const marks = `PRAGMA application_id = ${applicationId}; PRAGMA user_version = ${migrations.length}`;
  new Sqlite(path).exec(`BEGIN; ${migrations.join("\n")} ${marks}; COMMIT`).close();
}

/** The places, under each of their names, and the towns that only their streets tell of. */
function writeTowns(database: Database): void {
  database.function("town_key", (name): string => wordsOfTown(name as string).join(""));
  database.function("postcode_key", (postcode): string => postcodeKey(postcode as string));
  database.function("listed", (names): string => JSON.stringify((names as string).split(";")));
  database.exec(`
    INSERT OR IGNORE INTO towns
      SELECT town_key(one.value), round(lat, 6), round(lon, 6), name, coalesce((
        SELECT group_concat(DISTINCT postcode_key(postcode)) FROM raw_landmarks WHERE name = place.name AND postcode NOT NULL
      ), '')
      FROM raw_landmarks AS place, json_each(listed(name || ';' || others)) AS one
      WHERE rank NOT IN ('area', 'houses') AND town_key(one.value) != '';
    INSERT OR IGNORE INTO towns
      SELECT town_key(town), lat, lon, town, postcodes FROM (
        SELECT town, streets.lat, streets.lon, postcodes, min(abs(streets.lat - middle.lat) + abs(streets.lon - middle.lon))
        FROM streets JOIN (
          SELECT town, avg(lat) AS lat, avg(lon) AS lon, coalesce(group_concat(DISTINCT nullif(postcode_key, '')), '') AS postcodes
          FROM streets GROUP BY town
        ) AS middle USING (town) GROUP BY town
      ) WHERE town_key(town) != '' AND town_key(town) NOT IN (SELECT key FROM towns);`);
}

/** Writes the index of these elements into a folder. They may come in any order, and memory does not grow with them. */
export async function writeIndex(
  batches: AsyncIterable<OsmElement[]> | Iterable<OsmElement[]>,
  folder: string,
  signal?: AbortSignal,
): Promise<void> {
  const scratch = join(folder, SCRATCH_FILE);
  createIndex(join(folder, INDEX_FILE));
  const database = new Sqlite(scratch);
  try {
    database.prepare("ATTACH ? AS built").run(join(folder, INDEX_FILE));
    // A build that fails is thrown away whole, so it needs no journal.
    database.unsafeMode();
    for (const file of ["main", "built"]) {
      database.exec(`PRAGMA ${file}.journal_mode = OFF; PRAGMA ${file}.cache_size = -${CACHE_KB}`);
    }
    database.exec("PRAGMA main.synchronous = OFF; PRAGMA temp_store = FILE; BEGIN");
    await gather(database, batches);
    await new Streets(database, new Landmarks(database), signal).write();
    writeTowns(database);
    database.exec("INSERT INTO name_words (name_words) VALUES ('optimize'); COMMIT");
  } finally {
    database.close();
    rmSync(scratch, { force: true });
  }
}
