import { join } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import type { Roster } from "@haulbid/shared/protocol/hosts";
import { type Database, openDatabase, type StoredFormat, statementCache } from "@haulbid/shared/runtime/database";
import type { Log } from "@haulbid/shared/runtime/log";
import { setAside } from "@haulbid/shared/runtime/set-aside";
import { DamagedStoreError } from "@haulbid/shared/runtime/store-error";
import type { Whereabouts } from "../journey/remote-feed.ts";

export const HOST_FORMAT: StoredFormat = {
  name: "haulbid host database",
  applicationId: 0x48424853,
  checkOnOpening: true,
  migrations: [
    `CREATE TABLE roster (host TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;
    CREATE TABLE whereabouts (truck TEXT PRIMARY KEY, body TEXT NOT NULL) STRICT;`,
  ],
};

function openOrRenew(path: string, log: Log): ReturnType<typeof openDatabase> {
  try {
    return openDatabase(path, HOST_FORMAT);
  } catch (error) {
    if (!(error instanceof DamagedStoreError)) throw error;
    log.error({ file: setAside(path, "damaged", 1) }, "the host's database was damaged and has been set aside");
    return openDatabase(path, HOST_FORMAT);
  }
}

/** What a host needs to start with the dispatcher out of reach, and where each truck was last seen. */
export class HostStore {
  readonly close: () => void;
  private readonly database: Database;
  private readonly sql: ReturnType<typeof statementCache>;

  /** `host` names it and its fleet. */
  constructor(
    folder: string,
    private readonly host: string,
    log: Log,
  ) {
    ({ database: this.database, close: this.close } = openOrRenew(join(folder, "host.db"), log));
    this.sql = statementCache(this.database);
    // A position is written often, and the next one makes up for one that a power cut takes.
    this.database.pragma("synchronous = NORMAL");
    const owner = this.sql<string>("SELECT host FROM roster").pluck().get() ?? host;
    if (owner === host) return;
    this.close();
    throw new UserError(`${folder} holds the trucks of ${owner}. Give ${host} a "data" folder of its own.`);
  }

  roster(): Roster | undefined {
    const body = this.sql<string>("SELECT body FROM roster").pluck().get();
    return body === undefined ? undefined : JSON.parse(body);
  }

  /** A withdrawn link must stay so through a power cut. */
  saveRoster(roster: Roster): void {
    const ids = JSON.stringify(roster.trucks.map(({ id }): string => id));
    this.sql("DELETE FROM whereabouts WHERE truck NOT IN (SELECT value FROM json_each(?))").run(ids);
    this.database.pragma("synchronous = FULL");
    try {
      this.sql("REPLACE INTO roster VALUES (?, ?)").run(this.host, JSON.stringify(roster));
    } finally {
      this.database.pragma("synchronous = NORMAL");
    }
  }

  whereabouts(truck: string): Whereabouts {
    return JSON.parse(this.sql<string>("SELECT body FROM whereabouts WHERE truck = ?").pluck().get(truck) ?? "{}");
  }

  saveWhereabouts(truck: string, known: Whereabouts): void {
    this.sql("REPLACE INTO whereabouts VALUES (?, ?)").run(truck, JSON.stringify(known));
  }
}
