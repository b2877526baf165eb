import type { DriverReport } from "@haulbid/vehicle-agent/cab/driver-reports";
import type { CabView } from "@haulbid/vehicle-agent/cab/view";
import type { Machine } from "../machine.ts";

const TIMEOUT_MS = 60_000;

/** The driver's phone. It reaches the unit over the network, so it has to pair. */
export class Phone {
  private cookie = "";

  constructor(private readonly machine: Machine) {}

  async pair(): Promise<void> {
    const { code } = JSON.parse(await this.machine.run("sudo haulbid-agent pair --json"));
    this.cookie = (await this.ask("/pair", { code })).headers.getSetCookie()[0].split(";")[0];
  }

  async view(): Promise<CabView> {
    return (await (await this.ask("/view")).json()) as CabView;
  }

  async tap(report: DriverReport): Promise<void> {
    await this.ask("/report", report);
  }

  async ask(path: string, body?: object): Promise<Response> {
    const response = await fetch(this.machine.pageUrl + path, {
      headers: { cookie: this.cookie, "content-type": "application/json", connection: "close" },
      signal: AbortSignal.timeout(TIMEOUT_MS),
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    });
    if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
    return response;
  }
}
