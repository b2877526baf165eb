import { randomUUID } from "node:crypto";
import { chmodSync, chownSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileError } from "@haulbid/shared/input/text-file";

const OWNER_ONLY = 0o600;
const READABLE = 0o644;

/** The file is there whole or not at all. A link to it stays a link, and a device is never replaced. */
function writeWhole(path: string, content: string | Buffer, modeOf: (earlier?: number) => number): void {
  let draft: string | undefined;
  try {
    const earlier = statSync(path, { throwIfNoEntry: false });
    if (earlier && !earlier.isFile()) throw new Error("it is not a plain file. Name one");
    const target = earlier ? realpathSync(path) : path;
    draft = join(dirname(target), `.${randomUUID()}`);
    writeFileSync(draft, content, { flag: "wx", mode: OWNER_ONLY, flush: true });
    if (earlier && process.getuid?.() === 0) chownSync(draft, earlier.uid, earlier.gid);
    const mode = modeOf(earlier?.mode);
    if (mode !== OWNER_ONLY) chmodSync(draft, mode);
    renameSync(draft, target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw fileError("write", path, error);
  }
}

/** Only its owner can read it, whatever was there before. */
export function writePrivate(path: string, text: string): void {
  writeWhole(path, text, (): number => OWNER_ONLY);
}

export function writePrivateJson(path: string, content: object): void {
  writePrivate(path, `${JSON.stringify(content, null, 2)}\n`);
}

/** For another program's file, which keeps its mode. */
export function replaceFile(path: string, content: Buffer): void {
  writeWhole(path, content, (earlier): number => earlier ?? READABLE);
}
