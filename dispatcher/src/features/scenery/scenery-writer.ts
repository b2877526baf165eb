import type { Database, Statement } from "@haulbid/shared/runtime/database";
import Sqlite from "better-sqlite3";
import { boxOf, middleOf, type Position, pixelAt, thinned, zoomToSee } from "./geometry.ts";
import { type Look, ZOOMS } from "./kinds.ts";
import { packed, SCENERY_FORMAT } from "./scenery-file.ts";

/** The closest tiles are also shown enlarged, so they keep more than they need. */
const BANDS = [
  { from: ZOOMS.widest, to: 8, gap: pixelAt(8) },
  { from: 9, to: 11, gap: pixelAt(11) },
  { from: 12, to: ZOOMS.closest, gap: pixelAt(18) },
];
const LEAST_PIXELS = { area: 4, namedLake: 24 };

const firstZoom = (ring: Position[], pixels: number): number => Math.min(ZOOMS.closest, zoomToSee(ring, pixels));

/** Stores each shape in as much detail as each band of zooms can show. */
export class SceneryWriter {
  private readonly database: Database;
  private readonly shape: Statement;
  private readonly box: Statement;

  constructor(path: string) {
    const { applicationId, migrations } = SCENERY_FORMAT;
    this.database = new Sqlite(path).exec(`
      BEGIN;
      PRAGMA application_id = ${applicationId};
      PRAGMA user_version = ${migrations.length};
      ${migrations.join("")}`);
    this.shape = this.database.prepare("INSERT INTO shapes (layer, properties, lines) VALUES (?, ?, ?)");
    this.box = this.database.prepare("INSERT INTO boxes VALUES (?, ?, ?, ?, ?, ?, ?)");
  }

  addPoint(look: Look, at: Position): void {
    this.add(look, ZOOMS.closest, [[at]]);
  }

  addLine(look: Look, points: Position[]): void {
    for (const { from, to, gap } of BANDS) {
      const fromZoom = Math.max(from, look.fromZoom);
      if (fromZoom <= to) this.add({ ...look, fromZoom }, to, [thinned(points, gap)]);
    }
  }

  /** An outer ring and its holes. */
  addArea({ layer, fromZoom: earliest, properties: { kind, name } }: Look, rings: Position[][]): void {
    const zooms = rings.map((ring): number => firstZoom(ring, LEAST_PIXELS.area));
    for (const { from, to, gap } of BANDS) {
      const fromZoom = Math.max(from, earliest, zooms[0]);
      if (fromZoom > to) continue;
      const seen = rings.flatMap((ring, at): Position[][] => (zooms[at] <= to ? [thinned(ring, gap)] : []));
      this.add({ layer, fromZoom, properties: { kind } }, to, seen);
    }
    if (!name) return;
    const fromZoom = firstZoom(rings[0], LEAST_PIXELS.namedLake);
    this.addPoint({ layer: "lakes", fromZoom, properties: { name } }, middleOf(rings));
  }

  commit(): void {
    this.database.exec("COMMIT");
  }

  close(): void {
    this.database.close();
  }

  private add({ layer, fromZoom, properties }: Look, toZoom: number, lines: Position[][]): void {
    const [left, top, right, bottom] = boxOf(lines[0]);
    const { lastInsertRowid } = this.shape.run(layer, JSON.stringify(properties), packed(lines));
    // With no depth in zoom, a box would have no volume, by which the index sorts them.
    this.box.run(lastInsertRowid, left, right, top, bottom, fromZoom - 0.25, toZoom + 0.25);
  }
}
