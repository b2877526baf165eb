import type { DispatcherContext } from "@haulbid/dispatcher/core/context";
import { Dispatcher } from "@haulbid/dispatcher/dispatcher";
import { type AddressContext, Addresses } from "@haulbid/dispatcher/features/addresses/addresses";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import { UsageError } from "@haulbid/shared/input/errors";
import { parseOffset, Zone } from "@haulbid/shared/model/zone";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Clock } from "@haulbid/shared/runtime/clock";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import { MemoryMailStore } from "@haulbid/shared/runtime/mail-store";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import { MemoryNetwork } from "../replay/memory-network.ts";
import { STRICT_LOG } from "../replay/replay.ts";

/** A dispatcher's books, with no market behind them and a clock that is set by hand. */
export interface Office {
  context: DispatcherContext & AddressContext;
  setClock(time: number): void;
}

/** A dispatcher reads opening hours in its process's zone. */
function moveProcessTo(zone: Zone): void {
  const offset = parseOffset(zone.name);
  // These names count hours westward.
  process.env.TZ = offset === undefined ? zone.name : `Etc/GMT${offset > 0 ? "-" : "+"}${Math.abs(offset) / 3600}`;
  const now = Date.now() / 1000;
  if (Zone.local().offsetAt(now) !== zone.offsetAt(now))
    throw new UsageError(`--time-zone: ${zone.name} cannot be used here. Give the zone's name, such as Asia/Kolkata.`);
}

export async function inOffice<Result>(
  map: RoadMap,
  zone: Zone,
  lateCostPerHour: number,
  work: (office: Office) => Promise<Result>,
): Promise<Result> {
  let time = 0;
  const never = (): (() => void) => (): void => {};
  const clock: Clock = { now: (): number => time, at: never, afterMs: never };
  const [{ database, close }, addresses, ownZone] = [
    openDatabase(IN_MEMORY, LEDGER_FORMAT),
    new Addresses(map),
    process.env.TZ,
  ];
  const parts = { bus: new MemoryNetwork().busFor(DISPATCHER), log: STRICT_LOG, mail: new MemoryMailStore<never>() };
  const { context } = new Dispatcher({ ...parts, clock, map, lateCostPerHour, database });
  const setClock = (to: number): void => {
    time = to;
  };
  try {
    moveProcessTo(zone);
    return await work({ context: { ...context, addresses }, setClock });
  } finally {
    if (ownZone === undefined) delete process.env.TZ;
    else process.env.TZ = ownZone;
    addresses.close();
    close();
  }
}
