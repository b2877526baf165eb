import { closeSync, openSync } from "node:fs";
import { join } from "node:path";

const KERNEL_FLAGS = "console=ttyAMA0 quiet panic=-1 fsck.repair=yes";
/** These spare the emulator work, and leave the service's own hardening as it is. */
const QUICKER = "cryptomgr.notests mitigations=off nokaslr norandmaps init_on_alloc=0 audit=0 udev.children_max=2";

/** KVM runs only guests of the machine's own kind, and the package is for arm64. */
function canUseKvm(): boolean {
  if (process.arch !== "arm64") return false;
  try {
    closeSync(openSync("/dev/kvm", "r+"));
    return true;
  } catch {
    return false;
  }
}

export const IS_EMULATED: boolean = !canUseKvm();

/** qemu's flags for a computer with one core and the memory of a Pi 3. `image` is a folder from `debianImage`. */
export function board(image: string, consoleLog: string, ...kernelFlags: string[]): string[] {
  return [
    ...(IS_EMULATED ? ["-accel", "tcg", "-cpu", "cortex-a53"] : ["-accel", "kvm", "-cpu", "host"]),
    ...["-machine", "virt,gic-version=max", "-smp", "1", "-m", "1024", "-nodefaults", "-display", "none", "-no-reboot"],
    ...["-kernel", join(image, "kernel"), "-initrd", join(image, "initrd")],
    ...["-append", [KERNEL_FLAGS, QUICKER, ...kernelFlags].join(" ")],
    ...["-chardev", `file,id=console,append=on,path=${consoleLog}`, "-serial", "chardev:console"],
    ...["-device", "virtio-rng-pci"],
  ];
}
