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
import { SensorFeed } from "../journey/sensor-feed.ts";
import { WeightAlarm } from "../journey/weight-alarm.ts";
import { adoptZone, presentTruck } from "../link/present-truck.ts";
import { UnitClock } from "../link/unit-clock.ts";
import { openGps, openScale } from "../sensors/open.ts";
import type { SensorListener } from "../sensors/readings.ts";
import type { Settings } from "../settings.ts";
import { openOrRenew } from "../store/recovery.ts";
import { SEARCH_WORKER, ThreadSearcher } from "./thread-searcher.ts";
import { timingAt } from "./timing.ts";
import { warmUp } from "./warm-up.ts";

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
  const { settleMs, leadSeconds } = timingAt(settings.clock?.speed ?? 1);
  const file = { terms: termsIn(settings), unit: settings.written };
  const cab = settings.cab.unattended ? "unattended" : "attended";
  const agent = new Agent({ truck, file, cab, map, kgPer, searcher, settleMs, clock, bus, log, store });
  const arrival = { ...settings.arrival, start, leadSeconds };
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
  warmUp(map, agent.context.travel());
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
