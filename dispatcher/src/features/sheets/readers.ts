import { readFleet } from "./fleet/read-fleet.ts";
import type { ReadOptions } from "./options.ts";
import { readOrders } from "./orders/read-orders.ts";
import { readPlaces } from "./places/read-places.ts";
import type { Reading } from "./report.ts";

export const READERS = { orders: readOrders, places: readPlaces, trucks: readFleet };
export type ReaderName = keyof typeof READERS;

export interface ReadingJob {
  reader: ReaderName;
  bytes: Uint8Array;
  options: ReadOptions;
}

/** The rows are in batches of JSON: as objects, the dispatcher would have to take them all in at one stroke. */
export type PackedReading = Omit<Reading<unknown>, "rows"> & { batches: string[] };

const BATCH_ROWS = 1000;

export function runJob({ reader, bytes, options }: ReadingJob): PackedReading {
  const { rows, ...rest } = READERS[reader](Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options);
  const batches: string[] = [];
  for (let at = 0; at < rows.length; at += BATCH_ROWS) batches.push(JSON.stringify(rows.slice(at, at + BATCH_ROWS)));
  return { ...rest, batches };
}
