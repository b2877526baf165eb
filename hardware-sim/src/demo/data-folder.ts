import { mkdirSync, mkdtempSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";

/** The folder that the user named, or else a temporary one. */
export function makeDataFolder(wanted: string | undefined): string {
  try {
    if (wanted === undefined) return mkdtempSync(join(tmpdir(), "haulbid-demo-"));
    mkdirSync(wanted, { recursive: true });
    if (readdirSync(wanted).length === 0) return resolve(wanted);
  } catch (error) {
    throw fileError("make a folder at", wanted ?? tmpdir(), error);
  }
  throw new UserError(`${wanted} is not empty, and a demo starts from nothing. Give --data a new or empty folder.`);
}
