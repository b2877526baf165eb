import type { ListedRoad } from "@haulbid/shared/protocol/roads";
import type { statementCache } from "@haulbid/shared/runtime/database";

export interface ClosedSide extends ListedRoad {
  /** On the other side of a divided road: the id of the closure that it belongs to. */
  sideOf?: string;
}

/** An agent of the first release knows no `otherSide`, and so is told of that side as a closure of its own. */
export function sidesOf(road: ListedRoad): ClosedSide[] {
  const { id, name, until, by, otherSide } = road;
  return otherSide ? [road, { ...otherSide, name, until, by, sideOf: id }] : [road];
}

/** The roads that are closed now. */
export class RoadTable {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  /** With each side of a divided road. */
  all(): ClosedSide[] {
    return this.listed().flatMap(sidesOf);
  }

  listed(): ListedRoad[] {
    const bodies = this.sql<string>("SELECT body FROM closed_roads ORDER BY rowid").pluck().all();
    return bodies.map((body): ListedRoad => JSON.parse(body));
  }

  put(road: ListedRoad): void {
    this.sql("INSERT OR REPLACE INTO closed_roads VALUES (?, ?)").run(road.id, JSON.stringify(road));
  }

  remove(id: string): boolean {
    return this.sql("DELETE FROM closed_roads WHERE id = ?").run(id).changes > 0;
  }
}
