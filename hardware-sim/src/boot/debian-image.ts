import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { UserError } from "@haulbid/shared/input/errors";
import { board } from "./board.ts";
import { QEMU, tool } from "./tools.ts";

const SUITE = "bookworm";
/** Beyond the essential ones. Raspberry Pi OS Lite has them all. */
const PACKAGES = "usr-is-merged,mawk,systemd-sysv,dbus,udev,kmod,sudo,passwd,e2fsprogs,dosfstools,libbsd0,libstdc++6";
const MODULES = [
  ...["virtio_pci", "virtio_blk", "virtio_net", "virtio_console", "virtio_rng", "xhci_pci", "ftdi_sio"],
  ...["crc32c_generic", "ext4", "vfat", "nls_cp437", "nls_ascii", "autofs4"],
];
const CARD_SIZE = "2G";
const GUEST_FILES = fileURLToPath(new URL("guest", import.meta.url));

/** Where this machine's own apt takes Debian from. */
async function mirror(): Promise<string> {
  const found = await tool("apt-get", ["indextargets", "--format", "$(REPO_URI)", "Label: Debian"]);
  if (found.trim()) return found.split("\n")[0];
  throw new UserError("apt knows no Debian mirror. Run this on Debian, after sudo apt update.");
}

/** Runs none of the packages' scripts, so it needs no root and no emulator. */
async function unpack(folder: string, packages: string, ...flags: string[]): Promise<void> {
  const mode = ["--mode=chrootless", "--variant=extract", "--architectures=arm64", "--skip=check/empty"];
  const command = [...mode, `--include=${packages}`, ...flags, SUITE, folder, await mirror()];
  await tool("mmdebstrap", command);
}

/** Takes Debian's kernel as it is, with only the drivers that the board needs, for the initrd and the card alike. */
async function addKernel(draft: string, root: string): Promise<void> {
  const [unpacked, initrd] = [join(draft, "kernel-files"), join(draft, "initrd-files")];
  await unpack(unpacked, "linux-image-arm64,busybox-static");
  const [version] = readdirSync(join(unpacked, "lib/modules"));
  await tool("depmod", ["-b", unpacked, version]);
  const needed = await tool("modprobe", ["-d", unpacked, "-S", version, "--show-depends", "-a", ...MODULES]);
  const drivers = [...needed.matchAll(/^insmod (\S+)/gm)].map(([, path]): string => relative(unpacked, path));
  const lists = ["order", "builtin", "builtin.modinfo"].map((list): string => `lib/modules/${version}/modules.${list}`);
  for (const file of [...drivers, ...lists, "bin/busybox"]) cpSync(join(unpacked, file), join(initrd, file));
  await tool("depmod", ["-b", initrd, version]);
  cpSync(join(initrd, "lib/modules"), join(root, "usr/lib/modules"), { recursive: true });
  cpSync(join(unpacked, `boot/vmlinuz-${version}`), join(draft, "kernel"));
  cpSync(join(GUEST_FILES, "initrd-init"), join(initrd, "init"));
  for (const folder of ["dev", "card"]) mkdirSync(join(initrd, folder));
  await tool("sh", ["-c", "find . | cpio --create --format=newc --owner=0:0 >../initrd"], initrd);
  for (const folder of [unpacked, initrd]) rmSync(folder, { recursive: true });
}

async function build(draft: string): Promise<void> {
  const [root, card, log] = ["root", "card", "first-boot.log"].map((name): string => join(draft, name));
  for (const folder of ["bin", "sbin", "lib"]) {
    mkdirSync(join(root, "usr", folder), { recursive: true });
    symlinkSync(`usr/${folder}`, join(root, folder));
  }
  const keepPackages = `--extract-hook=cp -r "$1/var/cache/apt/archives" "$1/packages"`;
  await unpack(root, PACKAGES, "--include=?essential", keepPackages);
  await addKernel(draft, root);
  cpSync(join(GUEST_FILES, "first-boot"), join(root, "first-boot"));
  // Under fakeroot, the files are root's whoever runs this.
  await tool("fakeroot", ["mke2fs", "-q", "-t", "ext4", "-E", "lazy_itable_init=0", "-d", root, card, CARD_SIZE]);
  rmSync(root, { recursive: true });
  const drive = ["-drive", `file=${card},format=raw,if=virtio,cache=unsafe`];
  await tool("setpriv", ["--pdeathsig=KILL", QEMU, ...board(draft, log, "next=/first-boot"), ...drive]);
  if (!readFileSync(log, "utf8").includes("The system is installed.")) {
    throw new UserError(`Debian could not be installed. See ${log}`);
  }
}

/** A folder with the `kernel`, `initrd` and `card` of an arm64 Debian system. It is built once for each recipe. */
export async function debianImage(cache: string): Promise<string> {
  const scripts = readdirSync(GUEST_FILES).map((name): string => readFileSync(join(GUEST_FILES, name), "utf8"));
  const recipe = createHash("sha256").update(JSON.stringify([PACKAGES, MODULES, CARD_SIZE, scripts]));
  const [image, draft] = [`${SUITE}-${recipe.digest("hex").slice(0, 12)}`, "draft"].map((name) => join(cache, name));
  if (existsSync(image)) return image;
  await tool(QEMU, ["--version"]);
  rmSync(draft, { recursive: true, force: true });
  await build(draft);
  renameSync(draft, image);
  return image;
}
