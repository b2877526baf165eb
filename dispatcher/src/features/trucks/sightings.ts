import { greatCircleKm } from "@haulbid/shared/model/geo";
import { positionOf } from "@haulbid/shared/model/place";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import { StoreError } from "@haulbid/shared/runtime/store-error";
import type { DispatcherContext } from "../../core/context.ts";
import type { Presence } from "../../core/fleet/fleet.ts";
import type { Sighting } from "../../core/ledger/truck-table.ts";

const BETWEEN_WRITES_MS = 60_000;
/** Trucks that lose their link together are stored together. */
const AFTER_LEAVING_MS = 1000;
/** For a truck that stands, only the time changes. */
const PARKED_SECONDS = 900;
const NEAR_KM = 1;

/** A hosted truck repeats a fix long after it was taken. */
function seenBy({ seen, position }: Partial<Presence> = {}): Sighting | undefined {
  const time = position?.remote?.fixTime;
  return seen && time !== undefined ? { ...seen, time } : seen;
}

/** On a drive, the place that a truck has told may lie far from its fix, and is then left out. */
export function lastSeen({ fleet, ledger }: DispatcherContext, truck: string): Sighting | undefined {
  const seen = seenBy(fleet.get(truck)) ?? ledger.trucks.lastSeen(truck);
  const told = seen?.place && positionOf(seen.place);
  return seen?.fix && told && greatCircleKm(seen.fix, told) > NEAR_KM ? { ...seen, place: undefined } : seen;
}

/** To about 100 m. */
const spotOf = ({ fix, place }: Sighting): string => `${place?.id} ${fix?.lat.toFixed(3)} ${fix?.lon.toFixed(3)}`;

function isNews(seen: Sighting, stored: Sighting | undefined, isLast: boolean): boolean {
  if (!stored || spotOf(seen) !== spotOf(stored)) return true;
  return seen.time > stored.time + (isLast ? 0 : PARKED_SECONDS);
}

/** Keeps where each truck was last seen, in one write a minute for the whole fleet, and when one leaves or the dispatcher stops. */
export function startStoringSightings({ fleet, ledger, clock, log }: DispatcherContext): Cancel {
  const [regular, soon] = [new Alarm(clock), new Alarm(clock)];
  const store = (isStopping = false): void => {
    const news = fleet.all().flatMap((presence): [string, Sighting][] => {
      const [{ id, online }, seen] = [presence, seenBy(presence)];
      return seen && isNews(seen, ledger.trucks.lastSeen(id), isStopping || !online) ? [[id, seen]] : [];
    });
    if (news.length === 0) return;
    try {
      ledger.transact((): void => {
        for (const [id, seen] of news) ledger.trucks.noteSeen(id, seen);
      });
    } catch (error) {
      if (!(error instanceof StoreError)) throw error;
      log.warn({ err: error }, "could not store where the trucks were last seen");
    }
  };
  const storeRegularly = (): void => {
    regular.setAfterMs(BETWEEN_WRITES_MS, storeRegularly);
    store();
  };
  storeRegularly();
  const stopListening = fleet.left.on((): void => {
    if (!soon.isSet) soon.setAfterMs(AFTER_LEAVING_MS, (): void => store());
  });
  return (): void => {
    stopListening();
    regular.clear();
    soon.clear();
    store(true);
  };
}
