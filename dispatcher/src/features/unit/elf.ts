const MAGIC = "\x7fELF";
const MACHINE_OFFSET = 18;
const AARCH64 = 183;
const GLIBC = "\0GLIBC_2.";

export function isElf(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, MAGIC.length) === MAGIC;
}

export function isArm64(bytes: Buffer): boolean {
  return isElf(bytes) && bytes.readUInt16LE(MACHINE_OFFSET) === AARCH64;
}

/** The n of the newest glibc 2.n whose symbols a program asks for; 0 for any other file. */
export function glibcMinor(bytes: Buffer): number {
  let newest = 0;
  if (!isElf(bytes)) return newest;
  for (let at = bytes.indexOf(GLIBC); at >= 0; at = bytes.indexOf(GLIBC, at + 1)) {
    const digits = bytes.toString("latin1", at + GLIBC.length, at + GLIBC.length + 3);
    newest = Math.max(newest, Number.parseInt(digits, 10) || 0);
  }
  return newest;
}
