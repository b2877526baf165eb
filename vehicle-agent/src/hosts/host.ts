import { isIPv6 } from "node:net";
import { join } from "node:path";
import type { Roster } from "@haulbid/shared/protocol/hosts";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Log } from "@haulbid/shared/runtime/log";
import { userName } from "@haulbid/shared/runtime/login";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { StoreGuard } from "@haulbid/shared/runtime/store-guard";
import { openMap } from "@haulbid/shared/travel/map-file";
import { KeptLegs } from "@haulbid/shared/travel/osm/kept-legs";
import { OPEN_ROADS } from "@haulbid/shared/travel/travel";
import { version } from "../../../package.json";
import type { HostParts } from "../cab/host-requests.ts";
import { serveHost } from "../cab/host-server.ts";
import { PAGE_FILES } from "../cab/page-server.ts";
import { Garage } from "./garage.ts";
import type { HostSettings } from "./host-settings.ts";
import { HostStore } from "./host-store.ts";
import { SearchPool } from "./search-pool.ts";
import { SEARCH_WORKER, ThreadSearcher } from "./thread-searcher.ts";
import { warmUp } from "./warm-up.ts";

export interface Host {
  /** What drivers' links begin with. */
  url: string;
  /** Where it listens. */
  port: number;
  stop(): Promise<void>;
}

/** About 100 MB when it is full. */
const MAX_LEGS = 500_000;
/** A link may have been withdrawn while the host was down, so its stored roster counts only if no other comes. */
const ROSTER_WAIT_MS = 3000;

/** Runs the agents of the trucks that the dispatcher names, and serves their drivers and trackers. */
export async function startHost(settings: HostSettings, log: Log, files: URL = PAGE_FILES): Promise<Host> {
  const { data, tls, listen } = settings;
  const stops: (() => unknown)[] = [];
  const stop = async (): Promise<void> => {
    for (const stopPart of stops.splice(0).reverse()) await stopPart();
  };
  try {
    const store = new HostStore(data, userName(settings.fleet, "host", settings.id), log);
    stops.push(store.close);
    const keptLegs = (): KeptLegs => new KeptLegs(join(data, "host.db-legs"));
    const map = openMap(settings.map, { maxLegs: MAX_LEGS, keptLegs });
    stops.push((): void => map.close?.());
    warmUp(map, map.travel(OPEN_ROADS));
    const threads = Array.from({ length: settings.searchThreads }, () => new ThreadSearcher(SEARCH_WORKER, 1, log));
    stops.push((): Promise<unknown> => Promise.all(threads.map((thread): Promise<void> => thread.close())));
    const garage = new Garage({ settings, map, searches: new SearchPool([...threads]), store, log });
    stops.push((): Promise<void> => garage.close());
    const bus = new MqttBus({ ...settings, role: "host", log });
    stops.push((): Promise<void> => bus.close());

    let open = (): void => {};
    const opened = new Promise<void>((resolve): void => {
      open = resolve;
    });
    const parts: HostParts = { files, behindProxy: !tls, find: (door, token) => garage.find(door, token) };
    const { port, stop: stopServing } = await serveHost(settings, parts, opened, log);
    stops.push(stopServing);
    const address = isIPv6(listen.host) ? `[${listen.host}]` : listen.host;
    const url = new URL(settings.url ?? `${tls ? "https" : "http"}://${address}:${port}`).origin;

    const [guard, kept] = [new StoreGuard(log), store.roster()];
    let stored = kept?.version;
    const tell = (greets?: true): void =>
      bus.send(
        "host-presence",
        { online: true, greets, roster: stored, url, version, failures: garage.failures },
        DISPATCHER,
      );
    const follow = ({ trucks }: Pick<Roster, "trucks">): void => {
      clearTimeout(fallBack);
      garage.follow(trucks);
      open();
    };
    const fallBack = setTimeout(follow, ROSTER_WAIT_MS, kept ?? { trucks: [] });
    stops.push((): void => clearTimeout(fallBack));
    bus.onConnect((): void => tell(true));
    garage.failuresChanged.on((): void => tell());
    bus.on("roster", (roster): void => {
      if (roster.version !== stored && guard.attempt((): void => store.saveRoster(roster))) {
        stored = roster.version;
        log.info({ trucks: roster.trucks.length }, "the host has a new roster");
      }
      follow(roster);
      tell();
    });
    bus.connect();
    return { url, port, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
