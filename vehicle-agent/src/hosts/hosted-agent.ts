import { createHash } from "node:crypto";
import { join } from "node:path";
import { validate } from "@haulbid/shared/input/validate";
import { termsIn } from "@haulbid/shared/model/truck-edits";
import { truckSettingsSchema } from "@haulbid/shared/model/truck-settings";
import type { RosterEntry } from "@haulbid/shared/protocol/hosts";
import { startAll } from "@haulbid/shared/runtime/bus";
import { type Cancel, type Clock, RealClock } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { StoreGuard } from "@haulbid/shared/runtime/store-guard";
import { findPlace } from "@haulbid/shared/travel/find-place";
import type { RoadMap } from "@haulbid/shared/travel/travel";
import { Agent } from "../agent.ts";
import { type HostedCab, hostedCab } from "../cab/hosted-cab.ts";
import { Uplink } from "../cab/uplink.ts";
import { backdating } from "../journey/backdating-clock.ts";
import { RemoteFeed, type Whereabouts } from "../journey/remote-feed.ts";
import { presentTruck } from "../link/present-truck.ts";
import { UnitClock } from "../link/unit-clock.ts";
import type { Searcher } from "../market/searcher.ts";
import { openOrRenew } from "../store/recovery.ts";
import type { HostSettings } from "./host-settings.ts";
import type { HostStore } from "./host-store.ts";
import type { SearchPool } from "./search-pool.ts";
import { timingAt } from "./timing.ts";

/** What the trucks of one host share. */
export interface Commons {
  settings: HostSettings;
  map: RoadMap;
  searches: SearchPool;
  store: HostStore;
  log: Log;
}

export interface HostedAgent {
  cab: HostedCab;
  stop(): Promise<void>;
}

/** Ids are users' text, and some file systems tell no capitals from small letters. */
export function databaseOf(folder: string, truck: string): string {
  const mark = createHash("sha256").update(truck).digest("hex").slice(0, 12);
  return join(folder, "trucks", `${truck.replace(/[^\w-]/g, "_").slice(0, 40)}-${mark}.db`);
}

function logFor(truck: string, log: Log): Log {
  const at =
    (level: keyof Log): Log["info"] =>
    (facts, message): void =>
      log[level]({ truck, ...facts }, message);
  return { info: at("info"), warn: at("warn"), error: at("error") };
}

function running(clock: Clock, run: (task: () => void) => void): Clock {
  return {
    now: (): number => clock.now(),
    at: (time, turn, task): Cancel => clock.at(time, turn, (): void => run(task)),
    afterMs: (ms, task): Cancel => clock.afterMs(ms, (): void => run(task)),
  };
}

/** Runs one truck's agent within a host. A fault that would end a unit's process goes to `fail` instead. */
export function startHostedAgent(entry: RosterEntry, commons: Commons, fail: (error: unknown) => void): HostedAgent {
  const [{ id, secret }, { settings, map }] = [entry, commons];
  const terms = validate(truckSettingsSchema, termsIn({ ...entry.settings, id }));
  const end = terms.end === undefined ? undefined : findPlace(map, terms.end, "end");
  const log = logFor(id, commons.log);
  let [agent, isStopped]: [Agent | undefined, boolean] = [undefined, false];
  const run = (task: () => void): void => {
    try {
      if (!isStopped) task();
    } catch (error) {
      fail(error);
    }
  };
  const guard = new StoreGuard(log);
  const real = running(settings.clock ? new RealClock(settings.clock) : RealClock.steady(), run);
  const own = backdating(guard.clock(real), () => agent?.context.logbook);
  const clock = settings.clock ? own : new UnitClock(own);
  const store = openOrRenew(databaseOf(settings.data, id), id, log);
  const { fleet, broker, certificate, oldAfter, positionEverySeconds } = settings;
  const stops: Cancel[] = [];
  const bus = new MqttBus({ id, secret, fleet, broker, certificate, role: "truck", unit: store.mail.stream, log });
  const stop = (): Promise<void> => {
    isStopped = true;
    for (const cancel of stops) cancel();
    store.close();
    return bus.close();
  };
  try {
    const speed = settings.clock?.speed ?? 1;
    const { settleMs, leadSeconds } = timingAt(speed);
    const truck = presentTruck(terms, end, (): number => clock.now());
    const searcher: Searcher = {
      search: (task, done): void => commons.searches.search(id, task, (found): void => run((): void => done(found))),
    };
    const parts = { truck, map, kgPer: terms.kgPer, searcher, settleMs, clock, bus, log, store };
    agent = new Agent({ ...parts, file: { terms, unit: {} }, cab: "attended" });
    const rules = {
      arrival: { ...settings.arrival, leadSeconds },
      // Phones speak in real time.
      oldAfter: { movingSeconds: oldAfter.movingSeconds * speed, parkedSeconds: oldAfter.parkedSeconds * speed },
      positionEverySeconds,
    };
    const save = (known: Whereabouts): void => void guard.attempt((): void => commons.store.saveWhereabouts(id, known));
    const feed = new RemoteFeed(agent.context, agent.journey, rules, commons.store.whereabouts(id), save);
    const uplink = new Uplink(agent.context, bus.failed);
    stops.push(agent.start(), startAll([feed, uplink]));
    bus.connect();
    return { cab: hostedCab(agent, feed, uplink, speed), stop };
  } catch (error) {
    void stop();
    throw error;
  }
}
