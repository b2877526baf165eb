import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { connectOperator, type Operator } from "@haulbid/dispatcher/doors/cli/operator";
import { type Service, startService } from "@haulbid/dispatcher/service";
import type { LatLon } from "@haulbid/shared/model/geo";
import { MAP_FORMAT } from "@haulbid/shared/travel/map-file";
import { pageUrl } from "@haulbid/vehicle-agent/cab/unit-status";
import type { SettingsFile } from "@haulbid/vehicle-agent/settings";
import { onTestFinished } from "vitest";
import { eventually, type Running, runBuilt, scratchFolder } from "../../system/testing/programs.ts";
import type { TruckPorts } from "../truck-ports.ts";
import { benchPorts, keepSending } from "./bench.ts";

export const MILL = { id: "Old Mill", lat: 48.5, lon: 9.2 };
export const SHOP = { id: "Corner Shop", lat: 48.52, lon: 9.25 };
const log = { info(): void {}, warn(): void {}, error(): void {} };

/** A dispatcher that can be stopped, and one truck's ports and settings. The test says where it is and what it weighs. */
export class InstalledTruck {
  position: LatLon = MILL;
  cargoKg = 0;
  ports!: TruckPorts;
  operator!: Operator;
  readonly folder = scratchFolder();
  readonly config = join(this.folder, "t1.json");
  private readonly map = join(this.folder, "map.json");
  private service?: Service;
  private brokerPort = 0;
  private settings!: SettingsFile;

  static async install(): Promise<InstalledTruck> {
    const truck = new InstalledTruck();
    const travel = { kind: "great-circle", speedKmh: 40 };
    writeFileSync(truck.map, JSON.stringify({ format: MAP_FORMAT, travel, places: [MILL, SHOP] }));
    onTestFinished((): Promise<void> => truck.stopDispatcher());
    await truck.startDispatcher();
    truck.ports = await benchPorts();
    keepSending((): void => {
      truck.ports.sendFix({ time: Date.now() / 1000, ...truck.position, speedKmh: 0 });
      truck.ports.sendWeight({ kg: truck.cargoKg, stable: true });
    }, 50);
    const { settings } = await truck.operator.run("truck.add", { id: "t1", capacity: { kg: 8000 } });
    truck.settings = {
      ...(settings as SettingsFile),
      map: truck.map,
      gps: { port: truck.ports.gpsPath, silenceSeconds: 1 },
      scale: { port: truck.ports.scalePath, protocol: "and", silenceSeconds: 1 },
      arrival: { dwellSeconds: 0 },
      trading: { enabled: false },
      cab: { port: 0 },
    };
    truck.configure({});
    return truck;
  }

  /** Writes the settings as installed, with these changes. */
  configure(changes: Partial<SettingsFile>): void {
    writeFileSync(this.config, JSON.stringify({ ...this.settings, ...changes }));
  }

  async startDispatcher(): Promise<void> {
    const terms = { fleet: "main", map: this.map, lateCostPerHour: 0, trading: undefined, tls: true, log };
    this.service = await startService({ data: join(this.folder, "data"), port: this.brokerPort, ...terms });
    this.brokerPort = Number(new URL(this.service.url).port);
    this.operator = await connectOperator(this.service.login);
  }

  /** Puts the built dispatcher, which alone has the desk's pages, in the place of the one in this process. */
  async servePages(): Promise<void> {
    const { login } = this.service as Service;
    await this.stopDispatcher();
    const flags = ["--data", join(this.folder, "data"), "--map", this.map, "--port", String(this.brokerPort)];
    runBuilt("haulbid", "dispatcher", ...flags, "--http-port", "0", "--tls", "--no-trading");
    const operator = await eventually((): Promise<Operator> => connectOperator(login));
    onTestFinished((): Promise<void> => operator.close());
    this.operator = operator;
  }

  async stopDispatcher(): Promise<void> {
    if (!this.service) return;
    await this.operator.close();
    await this.service.stop();
    this.service = undefined;
  }

  async startAgent(): Promise<Running & { url: string }> {
    const agent = runBuilt("haulbid-agent", "run", "--config", this.config);
    return { ...agent, url: await eventually((): Promise<string> => pageUrl(join(this.folder, "t1.db"))) };
  }

  async command(...args: string[]): Promise<{ exitCode: number | null; output: string }> {
    const run = runBuilt("haulbid-agent", ...args, "--config", this.config);
    return { exitCode: await run.exitCode, output: run.output() };
  }
}
