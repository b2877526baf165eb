import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import type { statementCache } from "@haulbid/shared/runtime/database";

/** The roads that are closed now. */
export class RoadTable {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  all(): ClosedRoad[] {
    const bodies = this.sql<string>("SELECT body FROM closed_roads ORDER BY rowid").pluck().all();
    return bodies.map((body): ClosedRoad => JSON.parse(body));
  }

  put(road: ClosedRoad): void {
    this.sql("INSERT OR REPLACE INTO closed_roads VALUES (?, ?)").run(road.id, JSON.stringify(road));
  }

  remove(id: string): boolean {
    return this.sql("DELETE FROM closed_roads WHERE id = ?").run(id).changes > 0;
  }
}
