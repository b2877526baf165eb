import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { codeOf, UserError } from "@haulbid/shared/input/errors";

const PACKAGES = "qemu-system-arm mmdebstrap e2fsprogs mtools kmod cpio netcat-openbsd fakeroot";
export const QEMU = "qemu-system-aarch64";

/** Runs one of this machine's programs, and resolves to its output. */
export async function tool(program: string, args: string[], cwd?: string): Promise<string> {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
    throw new UserError(`The boot test needs ${program}. On Debian: sudo apt install ${PACKAGES}`);
  }
}
