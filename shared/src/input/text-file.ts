import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { codeOf, messageOf, UserError } from "./errors.ts";

const MEGABYTE = 2 ** 20;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  EACCES: "permission denied. Check its owner and mode",
  EISDIR: "it is a folder. Name a file",
  ENOSPC: "the disk is full. Free some space",
};

export function fileError(verb: string, path: string, error: unknown): UserError {
  return new UserError(`Cannot ${verb} ${path}: ${FILE_FAULTS[codeOf(error) ?? ""] ?? messageOf(error)}.`);
}

/** Reads in steps, so that a pipe or a device is held to the limit too. */
function readBytes(path: string, maxMegabytes: number): Buffer {
  const tooLarge = new UserError(`${path} is over the limit of ${maxMegabytes} MB. Split it into smaller files.`);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    if (fstatSync(descriptor).size > maxMegabytes * MEGABYTE) throw tooLarge;
    const chunks: Buffer[] = [];
    for (let total = 0; total <= maxMegabytes * MEGABYTE; ) {
      const chunk = Buffer.allocUnsafe(MEGABYTE / 16);
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      total += length;
    }
    throw tooLarge;
  } catch (error) {
    throw error instanceof UserError ? error : fileError("read", path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** UTF-16 shows itself by a byte-order mark, or by the zero byte of a first letter in ASCII. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : "utf-8";
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split("\n").length;
}

export function readText(path: string, maxMegabytes: number): string {
  const bytes = readBytes(path, maxMegabytes);
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes).normalize();
  } catch {
    const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
    const line = lineAt(text, text.indexOf("\ufffd"));
    throw new UserError(`${path} is not UTF-8 or UTF-16 text, from line ${line} on. Save it as UTF-8.`);
  }
}

/** For an unexpected token, V8 gives no position, but up to ten characters on either side. */
function faultPosition(text: string, message: string): number | undefined {
  const [, token, cut, excerpt] = /^Unexpected token '(.+?)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message) ?? [];
  if (excerpt !== undefined) return text.indexOf(excerpt) + (cut ? 10 : excerpt.indexOf(token));
  const position = /position (\d+)/.exec(message);
  return position ? Number(position[1]) : undefined;
}

export function parseJson(text: string, path: string): unknown {
  if (text.trim() === "") throw new UserError(`${path} is empty. It should hold JSON.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = faultPosition(text, messageOf(error));
    const where = position === undefined ? "" : ` at line ${lineAt(text, position)}`;
    const cause = messageOf(error).replace(/( in JSON)? at position .*| is not valid JSON$/s, "");
    throw new UserError(`${path} is not valid JSON${where}: ${cause.replace(/\s+/g, " ")}`);
  }
}

export function readJson(path: string, maxMegabytes: number): unknown {
  return parseJson(readText(path, maxMegabytes), path);
}
