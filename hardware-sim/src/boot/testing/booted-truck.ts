import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connectOperator, type Operator } from "@haulbid/dispatcher/doors/cli/operator";
import { LEDGER_FILE } from "@haulbid/dispatcher/features/backup/backup-format";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";
import type { LatLon } from "@haulbid/shared/model/geo";
import { type Database, readDatabase } from "@haulbid/shared/runtime/database";
import { loginSchema } from "@haulbid/shared/runtime/login";
import { Random } from "@haulbid/shared/runtime/random";
import { TRUCK_FORMAT } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import { onTestFinished, vi } from "vitest";
import { Depot, TRUCK } from "../../bench/unit/depot.ts";
import { benchPorts, keepSending } from "../../devices/testing/bench.ts";
import { PROGRAMS, scratchFolder } from "../../system/testing/programs.ts";
import { DISPATCHER_ADDRESS, Machine } from "../machine.ts";
import { tool } from "../tools.ts";
import { Phone } from "./phone.ts";

/** A kilometre apart, in Andorra la Vella. */
export const MILL: LatLon = { lat: 42.5104, lon: 1.54108 };
export const SHOP: LatLon = { lat: 42.50948, lon: 1.53186 };
export const STATE_FOLDER = "/var/lib/haulbid";
const PATIENCE_MS = 300_000;

export const say = (line: string): void => console.log(`[${Math.round(process.uptime())} s] ${line}`);

export function patiently<Result>(check: () => Result | Promise<Result>): Promise<Result> {
  return vi.waitFor(check, { timeout: PATIENCE_MS, interval: 1000 });
}

const adapter = (name: string): string => `/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_${name}-if00-port0`;

/** A dispatcher, and a truck whose unit has its settings on the boot partition. The test says where it is and what it weighs. */
export class BootedTruck {
  position: LatLon = MILL;
  cargoKg = 0;
  machine!: Machine;
  phone!: Phone;
  operator!: Operator;
  readonly random = new Random(1);
  private readonly folder = scratchFolder();
  private depot!: Depot;

  /** The unit is still off. */
  static async prepare(image: string, map: string): Promise<BootedTruck> {
    const truck = new BootedTruck();
    const { folder, random } = truck;
    truck.depot = new Depot(PROGRAMS, folder, `--map=${map}`);
    onTestFinished(() => truck.depot.stop());
    const sensors = [`--gps=${adapter("gps")}`, `--scale=${adapter("scale")}`, "--scale-protocol=and"];
    await truck.depot.ask("truck", "add", TRUCK, "--capacity=kg=8000", ...sensors);
    // What a dispatcher that is open to the network would have written.
    const settings = join(folder, `${TRUCK}.json`);
    const networked = { broker: `mqtts://${DISPATCHER_ADDRESS}`, cab: { host: "0.0.0.0" } };
    writeFileSync(settings, JSON.stringify({ ...JSON.parse(readFileSync(settings, "utf8")), ...networked }));
    const login = loginSchema.parse(JSON.parse(readFileSync(join(folder, "data/operator.json"), "utf8")));
    truck.operator = await connectOperator(login);
    onTestFinished(() => truck.operator.close());

    const ports = await benchPorts();
    keepSending(() => {
      ports.sendFix({ time: Date.now() / 1000, ...truck.position, speedKmh: 0 });
      ports.sendWeight({ kg: truck.cargoKg, stable: true });
    }, 1000);
    const dispatcherPort = Number(new URL(login.broker).port);
    truck.machine = await Machine.flash({ image, folder, ports, dispatcherPort, random });
    onTestFinished(async ({ task }) => {
      if (task.result?.state === "fail") await truck.showLog();
      await truck.machine.close();
    });
    truck.phone = new Phone(truck.machine);
    await truck.machine.copyToBootPartition(settings);
    return truck;
  }

  /** As the office sees it. */
  async view(): Promise<TruckView> {
    return (await this.operator.run("truck.list", {})).trucks[0];
  }

  async addOrder(id: string, pickup: LatLon, delivery: LatLon, kg: number): Promise<void> {
    await this.operator.run("order.add", { orders: [{ id, load: { kg }, pickup, delivery }] });
  }

  inLedger<Result>(read: (ledger: Database) => Result): Result {
    return readDatabase(join(this.folder, "data", LEDGER_FILE), LEDGER_FORMAT, read);
  }

  /** Reads a copy of the unit's database, after SQLite's check of every page. Take it while the agent is idle. */
  async onCard<Result>(read: (database: Database) => Result): Promise<Result> {
    const copy = join(scratchFolder(), "copy");
    const packed = await this.machine.run(`sudo tar -cC ${STATE_FOLDER} ${TRUCK}.db ${TRUCK}.db-wal | base64 -w0`);
    mkdirSync(copy);
    writeFileSync(`${copy}.tar`, Buffer.from(packed, "base64"));
    await tool("tar", ["-xf", `${copy}.tar`], copy);
    return readDatabase(join(copy, `${TRUCK}.db`), TRUCK_FORMAT, read);
  }

  /** What systemd says of the service. */
  async service(...properties: string[]): Promise<Record<string, string>> {
    const lines = await this.machine.run(`systemctl show haulbid-agent -p ${properties.join(",")}`);
    return Object.fromEntries(lines.split("\n").map((line) => line.split("=")));
  }

  log(flags = ""): Promise<string> {
    return this.machine.run(`journalctl -u haulbid-agent --quiet -o cat ${flags}`);
  }

  /** Resolves when every service has started, and rejects if one has failed. */
  async switchOn(): Promise<void> {
    await this.machine.switchOn();
    await this.machine.run("systemctl is-system-running --wait || { systemctl --failed; false; }");
  }

  private async showLog(): Promise<void> {
    console.error(await this.machine.run("journalctl -b -n 60 -o short-monotonic -u haulbid-agent").catch(String));
  }
}
