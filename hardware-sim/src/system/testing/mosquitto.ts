import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { writeMosquittoUsers } from "@haulbid/dispatcher/doors/broker/mosquitto-users";
import { readDispatcherFile } from "@haulbid/dispatcher/features/access/dispatcher-file";
import { readOperatorFile } from "@haulbid/dispatcher/features/access/operator-file";
import { expect, onTestFinished } from "vitest";
import type { OutsideBroker } from "../../demo/live-fleet.ts";
import { eventually, scratchFolder } from "./programs.ts";

/** Debian's Mosquitto on a free loopback port, closed to all until `admit`. */
export class Mosquitto implements OutsideBroker {
  readonly files: { passwords: string; acl: string };
  readonly url: string;
  private readonly config: string;
  private process?: ChildProcess;
  private log = "";

  constructor(port: number, tlsFile?: string) {
    const folder = scratchFolder();
    this.files = { passwords: join(folder, "passwords"), acl: join(folder, "acl") };
    this.config = join(folder, "mosquitto.conf");
    this.url = `${tlsFile ? "mqtts" : "mqtt"}://127.0.0.1:${port}`;
    const settings = [
      `user ${userInfo().username}`,
      "allow_anonymous false",
      `password_file ${this.files.passwords}`,
      `acl_file ${this.files.acl}`,
      "set_tcp_nodelay true",
      "max_packet_size 4198400",
      `listener ${port} 127.0.0.1`,
      ...(tlsFile ? [`certfile ${tlsFile}`, `keyfile ${tlsFile}`] : []),
    ];
    for (const file of Object.values(this.files)) writeFileSync(file, "");
    writeFileSync(this.config, `${settings.join("\n")}\n`);
    onTestFinished((): Promise<void> => this.kill());
  }

  /** Also after `kill`, on the same port and with the same users. */
  async start(): Promise<void> {
    // Debian puts it where only root's PATH looks.
    const env = { PATH: `${process.env.PATH}:/usr/sbin` };
    const child = spawn("mosquitto", ["-c", this.config], { env, stdio: ["ignore", "ignore", "pipe"] });
    await once(child, "spawn");
    this.process = child;
    this.log = "";
    child.stderr.setEncoding("utf8").on("data", (text): void => {
      this.log += text;
    });
    await eventually((): void => expect(this.log).toContain("running"));
  }

  async kill(): Promise<void> {
    if (this.process?.kill("SIGKILL")) await once(this.process, "exit");
  }

  async admit(data: string): Promise<void> {
    // A dispatcher that is starting has no users yet.
    await eventually((): unknown => [readDispatcherFile(data), readOperatorFile(join(data, "operator.json"))]);
    writeMosquittoUsers([data], this.files);
    await this.reload();
  }

  async reload(): Promise<void> {
    this.log = "";
    this.process?.kill("SIGHUP");
    await eventually((): void => expect(this.log).toContain("Reloading config"));
  }
}

/** For the length of a test. `tlsFile` holds a certificate and its key. */
export async function startMosquitto(tlsFile?: string): Promise<Mosquitto> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  const mosquitto = new Mosquitto(port, tlsFile);
  await mosquitto.start();
  return mosquitto;
}
