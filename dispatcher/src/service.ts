import { join } from "node:path";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import type { Role } from "@haulbid/shared/protocol/messages";
import { startAll } from "@haulbid/shared/runtime/bus";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { openDatabase } from "@haulbid/shared/runtime/database";
import { MqttBus, type MqttBusOptions } from "@haulbid/shared/runtime/mqtt-bus";
import { SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import { StoreGuard } from "@haulbid/shared/runtime/store-guard";
import { openMap } from "@haulbid/shared/travel/map-file";
import { ClockWatch } from "./core/fleet/clock-watch.ts";
import { Dispatcher } from "./dispatcher.ts";
import { CommandServer } from "./doors/broker/command-server.ts";
import { openMeeting } from "./doors/broker/meeting.ts";
import { startHttp } from "./doors/http/server.ts";
import type { Service, ServiceOptions } from "./doors/service-options.ts";
import { Access } from "./features/access/access.ts";
import { type Exposure, exposureOf, urlOf } from "./features/access/exposure.ts";
import { keepOperatorFile } from "./features/access/first-operator.ts";
import { Addresses } from "./features/addresses/addresses.ts";
import { LEDGER_FILE } from "./features/backup/backup-format.ts";
import { startFeatures } from "./features/features.ts";
import { LEDGER_FORMAT } from "./features/format.ts";
import { Hosts } from "./features/hosts/hosts.ts";
import { parseKeep } from "./features/pruning/keep.ts";

/** An outside broker lets a revoked sender speak until it is reloaded, so the dispatcher checks for itself. */
function guardedBus(options: MqttBusOptions, access: Access): MqttBus {
  const heeds = (role: Role, id: string): boolean => role !== "dispatcher" && access.has(role, id);
  const bus = new MqttBus({ ...options, heeds });
  access.revoked.on((role, id): void => {
    if (role === "truck" && !access.has(role, id)) bus.takeForGone(id);
  });
  return bus;
}

function publicUrlOf({ publicUrl, httpPort }: ServiceOptions, { host, publicHost, tls }: Exposure): string | undefined {
  return (
    publicUrl ?? (httpPort && publicHost !== host ? urlOf(tls ? "https" : "http", publicHost, httpPort) : undefined)
  );
}

/** Runs a dispatcher on real parts: the system clock, MQTT and a SQLite file. Resolves once it is connected. */
export async function startService(options: ServiceOptions): Promise<Service> {
  const { data, lateCostPerHour, trading, silenceSeconds, planAheadSeconds, pace, log } = options;
  const keepSeconds = parseKeep(options.keep);
  const map = openMap(options.map);
  const stops: (() => void | Promise<void>)[] = [];
  const stop = async (): Promise<void> => {
    for (const stopPart of stops.splice(0).reverse()) await stopPart();
  };
  try {
    const { database, close } = openDatabase(join(data, LEDGER_FILE), LEDGER_FORMAT);
    stops.push(close);
    const [access, exposure] = [new Access(database), await exposureOf(options, data, log)];
    const { contact, localUrl, login: ownLogin, stop: stopBroker } = await openMeeting(options, exposure, access);
    stops.push(stopBroker);
    const login = keepOperatorFile(data, access, { ...contact, broker: localUrl }, log);
    const bus = guardedBus({ ...ownLogin, role: "dispatcher", log }, access);
    const mail = new SqliteMailStore<Instruction>(database);
    const clock = new StoreGuard(log).clock(new RealClock(pace));
    const dispatcher = new Dispatcher({
      database,
      mail,
      bus,
      clock,
      log,
      map,
      lateCostPerHour,
      trading,
      silenceSeconds,
      planAheadSeconds,
    });
    access.follow(dispatcher.context.ledger.mailbox);
    const addresses = new Addresses(map, options, dispatcher.context.ledger);
    stops.push((): void => addresses.close());
    const hosts = new Hosts({ ...dispatcher.context, access });
    const context = { ...dispatcher.context, hosts, addresses, pace, access, contact };
    const http = await startHttp({
      context,
      host: exposure.host,
      port: options.httpPort ?? 0,
      tls: exposure.tls,
      publicUrl: publicUrlOf(options, exposure),
      tiles: options.tiles,
      isConnected: (): boolean => bus.isConnected,
      log,
    });
    stops.push(http.stop);
    const commands = new CommandServer({ ...context, siteUrl: http.url }, bus);
    stops.push(
      (): Promise<void> => bus.close(),
      ...startFeatures({ ...context, keepSeconds }),
      dispatcher.start(),
      startAll([hosts]),
      // The processes of a demo share one machine's clock.
      startAll(pace ? [commands] : [commands, new ClockWatch(clock, RealClock.steady(), context.fleet)]),
    );
    await new Promise<void>((resolve): void => {
      bus.onConnect(resolve);
      bus.connect();
    });
    return { url: contact.broker, siteUrl: http.url, login, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
