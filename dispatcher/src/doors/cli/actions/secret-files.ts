import { accessSync, constants, existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { fileError, readJson } from "@haulbid/shared/input/text-file";
import type { Operator } from "../operator.ts";
import { warn } from "./output.ts";

export function fileNameFor(id: string): string {
  return `${id.replace(/[^\p{L}\p{N}._-]/gu, encodeURIComponent)}.json`;
}

/** An agent counts paths from the folder of its settings. */
export function pathFrom(settingsFile: string, path: string): string {
  return isAbsolute(path) ? path : relative(dirname(settingsFile), path) || ".";
}

/** Checked first, because a secret that cannot be written down is lost. */
export function requireWritable(path: string): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (existsSync(path) && !statSync(path).isFile()) throw new Error("it is not a plain file. Name one");
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** The file as it is written, if there is one. That of anyone else must not be overwritten. */
export function readOwnFile(path: string, format: string, id: string): object | undefined {
  if (!existsSync(path)) return undefined;
  const content = readJson(path, 1) as { format?: unknown; id?: unknown } | null;
  if (content?.format === format && content.id === id) return content;
  throw new UserError(`${path} is not the file of "${id}". Name another with --out.`);
}

export async function remindOfBroker(operator: Operator): Promise<void> {
  if ((await operator.run("broker.show", {})).embedded) return;
  warn("The broker does not know of this yet. Run `haulbid broker users` again, and reload the broker.");
}
