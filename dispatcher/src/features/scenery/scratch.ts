import { rmSync } from "node:fs";
import type { Database, Statement } from "@haulbid/shared/runtime/database";
import Sqlite from "better-sqlite3";
import { type Position, projected } from "./geometry.ts";
import type { Look } from "./kinds.ts";

/** A way or a multipolygon that is to be drawn, by the ids of its ways. */
export interface Outline {
  look: Look;
  outer: number[];
  inner: number[];
}

/** OpenStreetMap's own precision. Whole numbers take half the room. */
const STEPS_PER_DEGREE = 1e7;

/** What a build has read and needs later, on disk, so that its memory does not grow with the extract. */
export class Scratch {
  private readonly database: Database;
  private readonly insert: Record<"node" | "way" | "outline", Statement>;
  private readonly node: Statement<[lat: number, lon: number]>;
  private readonly way: Statement<string>;

  constructor(private readonly path: string) {
    this.database = new Sqlite(path).exec(`
      PRAGMA synchronous = OFF;
      CREATE TABLE nodes (id INTEGER PRIMARY KEY, lat INTEGER, lon INTEGER);
      CREATE TABLE ways (id INTEGER PRIMARY KEY, nodes TEXT);
      CREATE TABLE outlines (outline TEXT);
      BEGIN`);
    const prepare = <Row>(sql: string): Statement<Row> => this.database.prepare<unknown[], Row>(sql);
    this.insert = {
      node: prepare("INSERT OR REPLACE INTO nodes VALUES (?, ?, ?)"),
      way: prepare("INSERT OR REPLACE INTO ways VALUES (?, ?)"),
      outline: prepare("INSERT INTO outlines VALUES (?)"),
    };
    this.node = prepare<[number, number]>("SELECT lat, lon FROM nodes WHERE id = ?").raw();
    this.way = prepare<string>("SELECT nodes FROM ways WHERE id = ?").pluck();
  }

  putNode(id: number, lat: number, lon: number): void {
    this.insert.node.run(id, Math.round(lat * STEPS_PER_DEGREE), Math.round(lon * STEPS_PER_DEGREE));
  }

  putWay(id: number, nodes: number[]): void {
    this.insert.way.run(id, JSON.stringify(nodes));
  }

  putOutline(outline: Outline): void {
    this.insert.outline.run(JSON.stringify(outline));
  }

  /** Undefined for a node beyond the edge of the extract. */
  positionOf(node: number): Position | undefined {
    const row = this.node.get(node);
    return row && projected(row[0] / STEPS_PER_DEGREE, row[1] / STEPS_PER_DEGREE);
  }

  nodesOf(way: number): number[] {
    return JSON.parse(this.way.get(way) ?? "[]");
  }

  *outlines(): Iterable<Outline> {
    const rows = this.database.prepare<[], string>("SELECT outline FROM outlines").pluck();
    for (const row of rows.iterate()) yield JSON.parse(row);
  }

  remove(): void {
    this.database.close();
    rmSync(this.path, { force: true });
  }
}
