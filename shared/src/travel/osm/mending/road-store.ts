import Sqlite from "better-sqlite3";
import type { LatLon } from "../../../model/geo.ts";
import { type Database, statementCache } from "../../../runtime/database.ts";
import type { OsmElement, OsmNode, OsmRelation, OsmWay } from "../extract.ts";

const SCHEMA = `
  PRAGMA journal_mode = OFF;
  PRAGMA synchronous = OFF;
  PRAGMA cache_size = -32000;
  CREATE TABLE mending_nodes (id INTEGER PRIMARY KEY, lat REAL, lon REAL, tags TEXT);
  CREATE TABLE mending_arms (id INTEGER PRIMARY KEY, arms INTEGER);
  CREATE TABLE mending_roads (id INTEGER PRIMARY KEY, body TEXT);
  CREATE TABLE mending_pieces (id INTEGER PRIMARY KEY, body TEXT, road INTEGER);
  CREATE INDEX pieces_by_road ON mending_pieces (road);
  CREATE TABLE mending_relations (id INTEGER PRIMARY KEY, body TEXT);
  BEGIN`;
const NODES_ON_ROADS = "SELECT id, lat, lon, tags, arms FROM mending_arms CROSS JOIN mending_nodes USING (id)";
const PAGE_SIZE = 4000;

/** `arms` counts the ways in which one can drive off it: 1 at a dead end, 2 along a road. */
export type StoredNode = OsmNode & { arms: number };
type NodeRow = LatLon & { id: number; tags: string | null; arms: number };

function nodeOf({ id, lat, lon, tags, arms }: NodeRow): StoredNode {
  return { type: "node", id, lat, lon, tags: tags === null ? undefined : JSON.parse(tags), arms };
}

function* pagesOf<Element extends OsmElement>(after: (id: number) => Element[]): Iterable<Element[]> {
  for (let page = after(-Infinity); page.length > 0; page = after(page[page.length - 1].id)) yield page;
}

/** An extract's roads while they are mended, in a scratch file, so that memory does not grow with them. */
export class RoadStore {
  private readonly database: Database;
  private readonly sql: ReturnType<typeof statementCache>;
  private readonly highestId = { node: 0, way: 0 };

  constructor(path: string) {
    this.database = new Sqlite(path).exec(SCHEMA);
    this.sql = statementCache(this.database);
  }

  putNode({ id, lat, lon, tags }: OsmNode): void {
    this.sql("INSERT OR REPLACE INTO mending_nodes VALUES (?, ?, ?, ?)").run(
      id,
      lat,
      lon,
      tags ? JSON.stringify(tags) : null,
    );
    this.highestId.node = Math.max(this.highestId.node, id);
  }

  putRoad(road: OsmWay, isDriven: boolean): void {
    this.sql("INSERT OR REPLACE INTO mending_roads VALUES (?, ?)").run(road.id, JSON.stringify(road));
    for (const [at, ref] of road.refs.entries()) {
      this.addArms(ref, isDriven ? Number(at > 0) + Number(at < road.refs.length - 1) : 0);
    }
    this.highestId.way = Math.max(this.highestId.way, road.id);
  }

  putRelation(relation: OsmRelation): void {
    this.sql("INSERT OR REPLACE INTO mending_relations VALUES (?, ?)").run(relation.id, JSON.stringify(relation));
  }

  /** Makes a node within a road, and returns its id. */
  addNode(at: LatLon): number {
    const id = this.highestId.node + 1;
    this.putNode({ type: "node", id, ...at });
    this.addArms(id, 2);
    return id;
  }

  /** The first piece keeps the road's id, which the ids of stored closures hold. */
  putPieces(road: number, pieces: Pick<OsmWay, "refs" | "tags">[]): void {
    for (const [at, piece] of pieces.entries()) {
      const id = at === 0 ? road : ++this.highestId.way;
      this.sql("INSERT INTO mending_pieces VALUES (?, ?, ?)").run(
        id,
        JSON.stringify({ type: "way", id, ...piece }),
        road,
      );
    }
  }

  node(id: number): StoredNode | undefined {
    const row = this.sql<NodeRow>(`${NODES_ON_ROADS} WHERE id = ?`).get(id);
    return row && nodeOf(row);
  }

  junctions(): number {
    return this.sql<number>("SELECT count(*) FROM mending_arms WHERE arms > 2").pluck().get() as number;
  }

  piecesOf(road: number): OsmWay[] {
    return this.bodies("SELECT body FROM mending_pieces WHERE road = ? ORDER BY id", road);
  }

  // Each of these gives pages, in the order of the ids.

  nodes(): Iterable<StoredNode[]> {
    const page = this.sql<NodeRow>(`${NODES_ON_ROADS} WHERE id > ? ORDER BY id LIMIT ${PAGE_SIZE}`);
    return pagesOf((id) => page.all(id).map(nodeOf));
  }

  ways(table: "roads" | "pieces"): Iterable<OsmWay[]> {
    return this.pagesIn(`mending_${table}`);
  }

  relations(): Iterable<OsmRelation[]> {
    return this.pagesIn("mending_relations");
  }

  close(): void {
    this.database.close();
  }

  private addArms(node: number, arms: number): void {
    this.sql("INSERT INTO mending_arms VALUES (?, ?) ON CONFLICT DO UPDATE SET arms = arms + excluded.arms").run(
      node,
      arms,
    );
  }

  private pagesIn<Element extends OsmElement>(table: string): Iterable<Element[]> {
    return pagesOf((id) => this.bodies(`SELECT body FROM ${table} WHERE id > ? ORDER BY id LIMIT ${PAGE_SIZE}`, id));
  }

  private bodies<Element>(query: string, id: number): Element[] {
    const bodies = this.sql<string>(query).pluck().all(id);
    return bodies.map((body) => JSON.parse(body));
  }
}
