import { placeAt } from "@haulbid/shared/model/place";
import { termsIn } from "@haulbid/shared/model/truck-edits";
import { startAll } from "@haulbid/shared/runtime/bus";
import { RealClock } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { StoreGuard } from "@haulbid/shared/runtime/store-guard";
import { findPlace } from "@haulbid/shared/travel/find-place";
import { openMap } from "@haulbid/shared/travel/map-file";
import { KeptLegs } from "@haulbid/shared/travel/osm/kept-legs";
import { Agent } from "../agent.ts";
import { startCab } from "../cab/cab.ts";
import { LEAD_SECONDS } from "../journey/arrival-watch.ts";
import { SensorFeed } from "../journey/sensor-feed.ts";
import { WeightAlarm } from "../journey/weight-alarm.ts";
import { adoptZone, presentTruck } from "../link/present-truck.ts";
import { UnitClock } from "../link/unit-clock.ts";
import { openGps, openScale } from "../sensors/open.ts";
import type { SensorListener } from "../sensors/readings.ts";
import type { Settings } from "../settings.ts";
import { openOrRenew } from "../store/recovery.ts";
import { ThreadSearcher } from "./thread-searcher.ts";

const SETTLE_MS = 2000;
/** On a fast clock, still long enough for the next award of a batch. */
const LEAST_SETTLE_MS = 100;
/** On a fast clock, messages still take real time. */
const LEAST_LEAD_REAL_SECONDS = 0.15;
/** The build puts it beside this code. */
const SEARCH_WORKER = new URL("search-worker.js", import.meta.url);

/** A reading that cannot be recorded is dropped: the next one tells the same. */
function guarded<Reading>(guard: StoreGuard, { reading, health }: SensorListener<Reading>): SensorListener<Reading> {
  return { reading: (value): void => void guard.attempt((): void => reading(value)), health };
}

/** Runs an agent on real parts: the system clock, MQTT, a SQLite file and serial ports. */
export function startUnit(settings: Settings, log: Log): { stop(): Promise<void> } {
  const { id, kgPer, positionEverySeconds } = settings;
  adoptZone(settings);
  const guard = new StoreGuard(log);
  // The processes of a demo share one machine's clock, which needs no setting.
  const clock = settings.clock
    ? guard.clock(new RealClock(settings.clock))
    : new UnitClock(guard.clock(RealClock.steady()));
  const map = openMap(settings.map, { keptLegs: (): KeptLegs => new KeptLegs(`${settings.database}-legs`) });
  const end = settings.end === undefined ? undefined : findPlace(map, settings.end, "end");
  const truck = presentTruck(settings, end, (): number => clock.now());
  const start = settings.start === undefined ? undefined : findPlace(map, settings.start, "start");
  const store = openOrRenew(settings.database, id, log);
  const bus = new MqttBus({ ...settings, role: "truck", unit: store.mail.stream, log });
  const { enabled, coreShare } = settings.trading;
  const searcher = enabled ? new ThreadSearcher(SEARCH_WORKER, coreShare, log) : undefined;
  const speed = settings.clock?.speed ?? 1;
  const settleMs = Math.max(LEAST_SETTLE_MS, SETTLE_MS / speed);
  const file = { terms: termsIn(settings), unit: settings.written };
  const cab = settings.cab.unattended ? "unattended" : "attended";
  const agent = new Agent({ truck, file, cab, map, kgPer, searcher, settleMs, clock, bus, log, store });
  const arrival = { ...settings.arrival, start, leadSeconds: Math.max(LEAD_SECONDS, LEAST_LEAD_REAL_SECONDS * speed) };
  const feed = new SensorFeed(agent.context, agent.journey, {
    arrival,
    hasScale: !!settings.scale,
    positionEverySeconds,
  });
  const weightAlarm = new WeightAlarm(agent.context, agent.journey, settings.scale?.toleranceKg);
  const stops = [agent.start(), startAll([feed, weightAlarm]), startCab(settings, agent, feed, bus)];
  const sensors = [
    openGps(settings.gps, guarded(guard, feed.gps), log),
    settings.scale && openScale(settings.scale, guarded(guard, feed.scale), log),
  ];
  // The first lookup starts the map's process, and a bid should not have to wait for that.
  const { bounds } = map;
  const middle = bounds && placeAt({ lat: (bounds.south + bounds.north) / 2, lon: (bounds.west + bounds.east) / 2 });
  if (middle) agent.context.travel().prepare([{ from: [middle], to: [] }], (): void => {});
  bus.connect();
  log.info({ truck: id, stops: agent.context.logbook.state.stops.length }, "agent started");
  return {
    async stop(): Promise<void> {
      await Promise.all(sensors.map((sensor): Promise<void> | undefined => sensor?.close()));
      for (const stop of stops) stop();
      await Promise.all([bus.close(), searcher?.close()]);
      map.close?.();
      store.close();
    },
  };
}
