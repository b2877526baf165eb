import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import type { Random } from "@haulbid/shared/runtime/random";
import type { TruckPorts } from "../devices/truck-ports.ts";
import { board } from "./board.ts";
import { Card } from "./card.ts";
import { Shell } from "./shell.ts";
import { QEMU, tool } from "./tools.ts";
import { Uplink } from "./uplink.ts";

/** In qemu's own private network, where the machine is 10.0.2.15. */
export const DISPATCHER_ADDRESS = "10.0.2.100:8883";
const PAGE_ADDRESS = "10.0.2.15:8090";
const BOOT_PARTITION_SECTORS = 2 ** 19;
const CONSOLE_CHARACTERS_SHOWN = 2000;

export interface Wiring {
  /** From `debianImage`. */
  image: string;
  /** An empty one, with a short path, since it holds sockets. */
  folder: string;
  ports: TruckPorts;
  dispatcherPort: number;
  random: Random;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** qemu's adapter is an FTDI one, so the system's own driver and udev give it its name and its group. */
function usbAdapter(name: string, terminal: string): string[] {
  const device = `usb-serial,chardev=${name},serial=${name},always-plugged=on`;
  return ["-chardev", `serial,id=${name},path=${terminal}`, "-device", device];
}

/** A unit as a virtual machine: a card, a FAT boot partition, two USB serial adapters, and no clock battery. */
export class Machine {
  readonly card: Card;
  readonly uplink: Uplink;
  /** Where the driver's page is reached from here. It changes with each start. */
  pageUrl = "";
  private running?: { qemu: ChildProcess; shell: Shell; ended: Promise<unknown> };

  private constructor(private readonly wiring: Wiring) {
    this.card = new Card(this.path("card"), this.path("card.socket"), wiring.random);
    this.uplink = new Uplink(this.path("uplink.socket"), wiring.dispatcherPort);
  }

  static async flash(wiring: Wiring): Promise<Machine> {
    await tool("cp", ["--sparse=always", join(wiring.image, "card"), wiring.folder]);
    await tool("mformat", ["-C", "-F", "-T", `${BOOT_PARTITION_SECTORS}`, "-i", join(wiring.folder, "bootfs"), "::"]);
    return new Machine(wiring);
  }

  /** While it is off. */
  async copyToBootPartition(...files: string[]): Promise<void> {
    await tool("mcopy", ["-i", this.path("bootfs"), ...files, "::"]);
  }

  /** Resolves when the installer is logged in. */
  async switchOn(): Promise<void> {
    const page = `127.0.0.1:${await freePort()}`;
    this.pageUrl = `http://${page}`;
    // However this process ends, qemu ends with it.
    const qemu = spawn("setpriv", ["--pdeathsig=KILL", "nice", "-n", "3", QEMU, ...this.flags(page)]);
    let complaints = "";
    qemu.stderr.on("data", (bytes): void => {
      complaints += bytes;
    });
    const whyGone = (): string => {
      const console = readFileSync(this.path("console"), { encoding: "utf8", flag: "a+" });
      return `the machine is off. ${complaints}${console.slice(-CONSOLE_CHARACTERS_SHOWN)}`;
    };
    this.running = { qemu, shell: new Shell(qemu.stdin, qemu.stdout, whyGone), ended: once(qemu, "exit") };
    await this.run("true");
  }

  /** As the installer, who may use sudo. */
  run(command: string): Promise<string> {
    return this.running?.shell.run(command) ?? Promise.reject(new Error(`${command}: the machine is off`));
  }

  async shutDown(): Promise<void> {
    await this.run("sudo systemctl poweroff").catch((): void => {});
    await this.running?.ended;
    await this.cutPower();
  }

  /** Resolves to the number of written pages that the card has lost. */
  async cutPower(): Promise<number> {
    this.running?.qemu.kill("SIGKILL");
    await this.running?.ended;
    this.running = undefined;
    return this.card.losePower();
  }

  async close(): Promise<void> {
    await this.cutPower();
    this.card.close();
    this.uplink.close();
  }

  private path(name: string): string {
    return join(this.wiring.folder, name);
  }

  private flags(page: string): string[] {
    const { image, ports } = this.wiring;
    const forwards = `hostfwd=tcp:${page}-${PAGE_ADDRESS},guestfwd=tcp:${DISPATCHER_ADDRESS}-cmd:nc -NU ${this.uplink.socket}`;
    return [
      ...board(image, this.path("console")),
      ...["-rtc", "base=1970-01-02"],
      ...["-drive", `file=nbd+unix://?socket=${this.card.socket},format=raw,if=virtio,cache=writeback`],
      ...["-drive", `file=${this.path("bootfs")},format=raw,if=virtio`],
      ...[
        "-netdev",
        `user,id=uplink,restrict=on,ipv6=off,${forwards}`,
        "-device",
        "virtio-net-pci,netdev=uplink,romfile=",
      ],
      ...["-device", "qemu-xhci", ...usbAdapter("gps", ports.gpsPath), ...usbAdapter("scale", ports.scalePath)],
      ...["-device", "virtio-serial-pci", "-chardev", "stdio,id=shell,signal=off"],
      ...["-device", "virtserialport,chardev=shell,name=installer"],
    ];
  }
}
