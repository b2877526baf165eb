import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Reports } from "@haulbid/dispatcher/core/fleet/reports";
import { Dispatcher } from "@haulbid/dispatcher/dispatcher";
import { startHttp } from "@haulbid/dispatcher/doors/http/server";
import { Access } from "@haulbid/dispatcher/features/access/access";
import { BOARD } from "@haulbid/dispatcher/features/board/feature";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import { DEFAULT_FLEET, DISPATCHER } from "@haulbid/shared/protocol/topics";
import { startAll } from "@haulbid/shared/runtime/bus";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { openDatabase } from "@haulbid/shared/runtime/database";
import { Random } from "@haulbid/shared/runtime/random";
import { SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import { openMap } from "@haulbid/shared/travel/map-file";
import { MemoryNetwork } from "../../replay/memory-network.ts";
import { WARNINGS_ONLY } from "../resources.ts";
import { ScriptedTruck } from "./scripted-truck.ts";

/** Each truck does a job every 100 s, far more often than a real one. */
const SECONDS_PER_JOB = 100;
const TICK_MS = 100;

export interface FleetSize {
  trucks: number;
  /** Under way, and waiting for a truck. */
  orders: number;
  unplanned: number;
}

export interface LargeFleet {
  url: string;
  secret: string;
  stop(): Promise<void>;
}

/**
 * The real ledger and web server, with every order under way and every truck reporting once a second.
 * The trucks are scripted and there is no auction, since a thousand agents would leave the browser no processor.
 */
export async function startLargeFleet(programs: string, data: string, size: FleetSize): Promise<LargeFleet> {
  // The server looks for its pages beside its own bundle.
  cpSync(join(programs, "web"), fileURLToPath(new URL("web", import.meta.url)), { recursive: true });
  const { database, close } = openDatabase(join(data, "ledger.db"), LEDGER_FORMAT);
  const [network, access, random, log] = [new MemoryNetwork(), new Access(database), new Random(1), WARNINGS_ONLY];
  // It is early in the morning, so that each route falls within one day.
  const aheadMs = new Date().setHours(6, 0, 0, 0) - Date.now();
  const clock = new RealClock(undefined, (): number => Date.now() + aheadMs);
  const parts = { bus: network.busFor(DISPATCHER), clock, log, map: openMap(undefined) };
  const mail = new SqliteMailStore<Instruction>(database);
  const { context } = new Dispatcher({ ...parts, database, mail, lateCostPerHour: 0 });
  const stopFleet = startAll([context.fleet, new Reports(context)]);
  const stopBoard = BOARD.start(context);
  const trucks = Array.from({ length: size.trucks }, (_, index): ScriptedTruck => {
    return new ScriptedTruck(`truck-${index}`, network.busFor(`truck-${index}`), context, random);
  });
  context.ledger.transact((): void => {
    network.settle();
    for (let order = 0; order < size.orders; order++) trucks[order % size.trucks].winOrder();
    for (let order = 0; order < size.unplanned; order++) trucks[order % size.trucks].addOrder();
    for (const [index, truck] of trucks.entries()) if (index % 2 === 0) truck.doNextJob();
  });
  for (const truck of trucks) {
    truck.announce();
    truck.drive(1);
  }
  context.ledger.transact((): void => network.settle());

  let [tick, jobs] = [0, 0];
  const ticksPerSecond = 1000 / TICK_MS;
  const timer = setInterval((): void => {
    for (; jobs <= (tick * size.trucks) / ticksPerSecond / SECONDS_PER_JOB; jobs++) {
      const truck = random.pick(trucks);
      truck.doNextJob();
      truck.announce();
    }
    for (let index = tick++ % ticksPerSecond; index < size.trucks; index += ticksPerSecond) trucks[index].drive(1);
    network.settle();
  }, TICK_MS);

  const contact = { fleet: DEFAULT_FLEET, broker: "mqtt://127.0.0.1", embedded: true };
  const site = { host: "127.0.0.1", port: 0, isConnected: (): boolean => true, log };
  const http = await startHttp({ ...site, context: { ...context, access, contact } });
  return {
    url: http.url,
    secret: access.issue("operator", "bench"),
    async stop(): Promise<void> {
      clearInterval(timer);
      await http.stop();
      await stopBoard();
      stopFleet();
      close();
    },
  };
}
