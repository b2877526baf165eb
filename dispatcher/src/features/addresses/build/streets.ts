import { setImmediate as nextTurn } from "node:timers/promises";
import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { type Database, statementCache } from "@haulbid/shared/runtime/database";
import { throwIfStopped } from "@haulbid/shared/travel/osm/extract";
import { boxAround, boxOf, least, OVERLAPS } from "../box.ts";
import { backwards, spellingOf, wordsOfTown } from "../text/spelling.ts";
import { numberKeys, postcodeKey, textsOf, wordsOf } from "../text/words.ts";
import type { Landmarks, Spot, Whereabouts } from "./landmarks.ts";

/** A road is the street of the houses that bear its name within this distance. */
const SAME_STREET_KM = 0.5;
const RESULTS_KEPT = 10_000;

const rounded = (degrees: number): number => Math.round(degrees * 1e6) / 1e6;

/** The same function, which remembers its latest results. */
function remembering<Result>(work: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text): Result => {
    if (results.size >= RESULTS_KEPT) results.clear();
    if (!results.has(text)) results.set(text, work(text));
    return results.get(text) as Result;
  };
}

/** Files the gathered spots under their streets. */
export class Streets {
  private readonly sql: ReturnType<typeof statementCache>;
  private readonly nameOf = remembering((street): number | undefined => this.addName(street));
  private readonly keysOf = remembering(numberKeys);
  private readonly streetOf = remembering((facts): number =>
    this.addStreet(...(JSON.parse(facts) as Parameters<Streets["addStreet"]>)),
  );

  constructor(
    private readonly database: Database,
    private readonly landmarks: Landmarks,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.sql = statementCache(database);
  }

  async write(): Promise<void> {
    this.database.exec(
      "CREATE TABLE raw_road_points (street INTEGER, lat REAL, lon REAL); CREATE INDEX raw_points_by_street ON raw_road_points (street)",
    );
    const addHouse = this.database.prepare("INSERT OR IGNORE INTO houses VALUES (?, ?, ?, ?, ?)");
    await this.eachSpot("number NOT NULL", ({ number, lat, lon }, _name, ownStreet): void => {
      const street = ownStreet();
      for (const key of this.keysOf(number as string)) addHouse.run(street, key, rounded(lat), rounded(lon), number);
    });
    this.measure();
    await this.eachSpot("number IS NULL", (spot, name, ownStreet): void => {
      const near = this.sql<LatLon & { id: number }>(
        `SELECT id, lat, lon FROM street_boxes CROSS JOIN streets USING (id) WHERE ${OVERLAPS} AND name = ?`,
      ).all(...boxAround(spot, SAME_STREET_KM), name);
      const street = least(near, (one): number => greatCircleKm(spot, one))?.id ?? ownStreet();
      this.sql("INSERT INTO raw_road_points VALUES (?, ?, ?)").run(street, rounded(spot.lat), rounded(spot.lon));
    });
    this.measure();
  }

  private async eachSpot(
    where: string,
    take: (spot: Spot, name: number, ownStreet: () => number) => void,
  ): Promise<void> {
    const after = this.sql<number | null>("SELECT min(cell) FROM raw_spots WHERE cell > ?").pluck();
    const within = this.sql<Spot>(
      `SELECT lat, lon, street, number, town, postcode, locality FROM raw_spots WHERE cell = ? AND ${where}`,
    );
    for (let cell = after.get(-1); typeof cell === "number"; cell = after.get(cell)) {
      await nextTurn();
      throwIfStopped(this.signal);
      const spots = within.all(cell);
      if (spots.length === 0) continue;
      const whereIs = this.landmarks.around(spots);
      for (const spot of spots) {
        const name = this.nameOf(spot.street);
        if (name === undefined) continue;
        take(spot, name, (): number =>
          this.streetOf(JSON.stringify([name, spot.street, spot.postcode ?? "", whereIs(spot)])),
        );
      }
    }
  }

  private addName(street: string): number | undefined {
    const { words, keys, kind, whole } = spellingOf(textsOf(wordsOf(street)));
    if (words.length === 0) return undefined;
    const sorted = keys[keys.length - 1];
    let id = this.sql<number>("SELECT id FROM names WHERE key = ? AND kind = ?").pluck().get(sorted, kind);
    if (id === undefined) {
      id = Number(this.sql("INSERT INTO names (key, kind) VALUES (?, ?)").run(sorted, kind).lastInsertRowid);
      this.sql("INSERT INTO name_words (rowid, words) VALUES (?, ?)").run(id, [...words, whole].join(" "));
    }
    for (const key of [...keys, whole]) {
      this.sql("INSERT OR IGNORE INTO spellings VALUES (?, ?, ?, ?, ?, ?)").run(
        key.length,
        key,
        id,
        backwards(key),
        kind,
        Number(!keys.includes(key)),
      );
    }
    return id;
  }

  private addStreet(name: number, written: string, postcode: string, { town, locality, others }: Whereabouts): number {
    // The second half of "Heinersreuth-Cottenbach" is a village.
    const otherWords = [locality, ...others, ...town.split("-").slice(1)].flatMap(wordsOfTown);
    const words = [wordsOfTown(town).join(" "), postcodeKey(postcode), [...new Set(otherWords)].join(" ")];
    return this.sql<number>(
      `INSERT INTO streets (name, written, town, postcode, locality, town_words, postcode_key, other_words)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
       SET other_words = iif(length(excluded.other_words) > length(other_words), excluded.other_words, other_words) RETURNING id`,
    )
      .pluck()
      .get(name, written, town, postcode, locality, ...words) as number;
  }

  /** Gives each street its box, its size, and its point: the one nearest to its middle, on the road if that is known. */
  private measure(): void {
    const count = this.sql<number>("SELECT count(*) FROM streets").pluck().get() as number;
    for (let id = 1; id <= count; id++) {
      const houses = this.sql<LatLon>("SELECT lat, lon FROM houses WHERE street = ?").all(id);
      const road = this.sql<LatLon>("SELECT lat, lon FROM raw_road_points WHERE street = ?").all(id);
      const [south, north, west, east] = boxOf([...houses, ...road]);
      const middle = { lat: (south + north) / 2, lon: (west + east) / 2 };
      const point = least(road.length > 0 ? road : houses, (one): number => greatCircleKm(middle, one));
      if (!point) continue;
      const km = 2 * greatCircleKm(middle, { lat: south, lon: west });
      this.sql("UPDATE streets SET lat = ?, lon = ?, km = ? WHERE id = ?").run(point.lat, point.lon, km, id);
      this.sql("INSERT OR REPLACE INTO street_boxes VALUES (?, ?, ?, ?, ?)").run(id, south, north, west, east);
    }
  }
}
