import { greatCircleKm, type LatLon } from "@haulbid/shared/model/geo";
import { type Database, statementCache } from "@haulbid/shared/runtime/database";
import { boxAround, boxOf, least, OVERLAPS } from "../box.ts";
import { type Edge, encloses, readOutline } from "./outline.ts";

export interface Spot extends LatLon {
  street: string;
  number: string | null;
  town: string | null;
  postcode: string | null;
  locality: string | null;
}

/** Where a spot is, in words. What is unknown is empty. */
export interface Whereabouts {
  town: string;
  locality: string;
  /** What else people may write for it. */
  others: string[];
}

interface Landmark extends LatLon {
  id: number;
  rank: string;
  name: string;
  others: string;
  postcode: string | null;
  ways: string;
  /** Its reach, or an area's size. */
  km: number;
  /** Houses or a border name it as a town in its own right. */
  isTown: number;
}

const NEIGHBOURS_KM = 1;
const LOCALITY_KM = 1.2;
const OUTLINES_KEPT = 64;
const PAGE = 1000;

const LISTING = `
  INSERT INTO raw_landmarks (rank, name, others, postcode, lat, lon, km)
    SELECT 'houses', town, '', postcode, avg(lat), avg(lon), ${NEIGHBOURS_KM} FROM raw_spots
    WHERE town NOT NULL AND cell NOT NULL GROUP BY cell, town, postcode;
  CREATE INDEX raw_landmarks_by_name ON raw_landmarks (name, rank);
  CREATE VIRTUAL TABLE raw_reaches USING rtree (id, south, north, west, east);`;

/** Tells the town of a spot that names none: by a border round it, else by the houses beside it, else by the nearest place. */
export class Landmarks {
  private readonly sql: ReturnType<typeof statementCache>;
  private readonly outlines = new Map<number, Edge[]>();

  constructor(private readonly database: Database) {
    this.sql = statementCache(database.exec(LISTING));
    const after = this.sql<Landmark>(`SELECT * FROM raw_landmarks WHERE id > ? ORDER BY id LIMIT ${PAGE}`);
    for (let page = after.all(0); page.length > 0; page = after.all(page[page.length - 1].id)) {
      for (const landmark of page) this.place(landmark);
    }
  }

  /** For spots that lie close together. */
  around(spots: Spot[]): (spot: Spot) => Whereabouts {
    const box = boxOf(spots);
    const all = this.sql<Landmark>(
      `SELECT mark.*, EXISTS (SELECT 1 FROM raw_landmarks WHERE name = mark.name AND rank IN ('houses', 'area')) AS isTown
       FROM raw_reaches CROSS JOIN raw_landmarks AS mark USING (id) WHERE ${OVERLAPS} ORDER BY mark.km, id`,
    ).all(...box);
    const ranked = (pattern: RegExp): Landmark[] => all.filter(({ rank }): boolean => pattern.test(rank));
    const isAcross = ([from, to]: Edge): boolean =>
      Math.max(from.lat, to.lat) >= box[0] && Math.min(from.lat, to.lat) <= box[1];
    const areas = ranked(/area/).map((area): [Landmark, Edge[]] => [area, this.outlineOf(area).filter(isAcross)]);
    const [houses, places] = [ranked(/houses/), ranked(/city|town|village|hamlet/)];
    const localities = ranked(/village|hamlet|dwelling|suburb|quarter/).filter(({ isTown }): boolean => !isTown);

    return (spot): Whereabouts => {
      const km = (mark: Landmark): number => greatCircleKm(spot, mark);
      const area = spot.town ? undefined : areas.find(([, edges]): boolean => encloses(edges, spot))?.[0];
      const neighbour = spot.town && spot.postcode ? undefined : least(houses, km, NEIGHBOURS_KM);
      const isGuess = !spot.town && !area;
      const reaching = isGuess ? places.filter((place): boolean => km(place) < place.km) : [];
      const nearest = least(reaching, (place): number => km(place) / place.km);
      const town = spot.town ?? (area ?? neighbour ?? nearest)?.name ?? "";
      const locality = spot.locality ?? least(localities, km, LOCALITY_KM)?.name ?? "";
      const others = [
        ...all
          .filter(({ name, others }): boolean => name === town && others !== "")
          .map(({ others }): string => others),
        ...reaching
          .filter((place): boolean => place === nearest || place.rank === "city")
          .map(({ name }): string => name),
      ];
      if (!spot.postcode && neighbour?.name === town && neighbour.postcode) others.push(neighbour.postcode);
      return { town, locality: locality === town ? "" : locality, others };
    };
  }

  private place(landmark: Landmark): void {
    const { id, rank, km } = landmark;
    const add = this.sql("INSERT INTO raw_reaches VALUES (?, ?, ?, ?, ?)");
    if (rank !== "area") return void add.run(id, ...boxAround(landmark, Math.max(km, LOCALITY_KM)));
    const corners = this.outlineOf(landmark).flat();
    if (corners.length === 0) return;
    const [south, north, west, east] = boxOf(corners);
    add.run(id, south, north, west, east);
    const size = greatCircleKm({ lat: south, lon: west }, { lat: north, lon: east });
    this.sql("UPDATE raw_landmarks SET km = ? WHERE id = ?").run(size, id);
  }

  private outlineOf({ id, ways }: Landmark): Edge[] {
    const outline = this.outlines.get(id) ?? readOutline(this.database, ways);
    if (this.outlines.size >= OUTLINES_KEPT) this.outlines.clear();
    this.outlines.set(id, outline);
    return outline;
  }
}
