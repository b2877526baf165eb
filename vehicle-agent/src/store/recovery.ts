import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Log } from "@haulbid/shared/runtime/log";
import { setAside } from "@haulbid/shared/runtime/set-aside";
import { DamagedStoreError } from "@haulbid/shared/runtime/store-error";
import { SqliteAgentStore } from "./sqlite-agent-store.ts";

/** A failing card may damage the database at every boot. */
const DAMAGED_FILES_KEPT = 3;

/** Also reads the route, the details and the outbox, since a damaged page can pass SQLite's own check. */
function openAndRead(path: string, truck: string): SqliteAgentStore {
  const store = new SqliteAgentStore(path, truck);
  try {
    if (!store.load().stops) throw new DamagedStoreError("a stop names an order that is not there");
    store.loadDetails();
    store.mail.unacknowledged(DISPATCHER, Number.MAX_SAFE_INTEGER);
    return store;
  } catch (error) {
    store.close();
    throw error instanceof SyntaxError || error instanceof TypeError ? new DamagedStoreError(error.message) : error;
  }
}

/** A damaged database is set aside for a new one. The dispatcher notices that, and sends the route again. */
export function openOrRenew(path: string, truck: string, log: Log): SqliteAgentStore {
  try {
    return openAndRead(path, truck);
  } catch (error) {
    if (!(error instanceof DamagedStoreError)) throw error;
    log.error(
      { file: setAside(path, "damaged", DAMAGED_FILES_KEPT) },
      "the database was damaged and has been set aside; the route will come from the dispatcher",
    );
    return new SqliteAgentStore(path, truck);
  }
}
