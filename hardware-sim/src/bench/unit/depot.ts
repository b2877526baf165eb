import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import type { TruckView } from "@haulbid/dispatcher/features/trucks/truck-views";
import type { LatLon } from "@haulbid/shared/model/geo";
import { Child } from "../../demo/child.ts";
import type { TruckPorts } from "../../devices/truck-ports.ts";

export const TRUCK = "t1";
const DATA = "data";

/** A dispatcher process with TLS and one truck, set up through the command line as an installer does it. */
export class Depot {
  private readonly dispatcher: Child;
  private readonly listening: Promise<unknown>;
  private death?: Error;

  constructor(
    private readonly programs: string,
    private readonly folder: string,
    ...flags: string[]
  ) {
    const network = ["--tls", "--port=0", "--http-port=0"];
    this.dispatcher = new Child({
      name: "The dispatcher",
      command: [join(programs, "haulbid.js"), "dispatcher", `--data=${join(folder, DATA)}`, ...network, ...flags],
      logPath: join(folder, "dispatcher.log"),
      onDeath: (error): void => {
        this.death = error;
      },
    });
    this.listening = this.dispatcher.nextLine();
  }

  /** The path of the truck's settings. Its driver's page takes any free port on loopback. */
  async addTruck({ gpsPath, scalePath }: TruckPorts): Promise<string> {
    await this.ask("truck", "add", TRUCK, "--capacity=kg=8000", `--gps=${gpsPath}`, `--scale=${scalePath}`);
    const path = join(this.folder, `${TRUCK}.json`);
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), cab: { port: 0 } }));
    return path;
  }

  async addOrder(id: string, from: LatLon, to: LatLon): Promise<void> {
    await this.ask("order", "add", id, `--from=${from.lat},${from.lon}`, `--to=${to.lat},${to.lon}`, "--load=kg=900");
  }

  async truck(): Promise<TruckView> {
    return (await this.ask<{ trucks: TruckView[] }>("truck", "list")).trucks[0];
  }

  async ask<Answer>(...args: string[]): Promise<Answer> {
    await this.listening;
    if (this.death) throw this.death;
    const command = [join(this.programs, "haulbid.js"), ...args, "--json", `--login=${join(DATA, "operator.json")}`];
    return JSON.parse((await promisify(execFile)(process.execPath, command, { cwd: this.folder })).stdout);
  }

  stop(): Promise<void> {
    return this.dispatcher.stop();
  }
}
