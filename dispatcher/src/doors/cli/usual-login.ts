import { existsSync, mkdirSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { codeOf, messageOf, UserError } from "@haulbid/shared/input/errors";
import { readJson } from "@haulbid/shared/input/text-file";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Log } from "@haulbid/shared/runtime/log";
import * as z from "zod";
import type { NewLogin } from "../../features/access/commands.ts";
import { OPERATOR_FILE, readOperatorFile } from "../../features/access/operator-file.ts";
import { writePrivateJson } from "../../features/access/private-file.ts";
import { DEFAULT_DATA } from "./options.ts";

const FORMAT = "haulbid-running/1";
const noteSchema = z.object({ format: z.literal(FORMAT), pid: z.int().positive(), login: z.string() });

function notePath(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), ".local", "state"), "haulbid", "running.json");
}

function personalPath(): string {
  return join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "haulbid", OPERATOR_FILE);
}

/** The note of a dispatcher that was killed, or a damaged one, counts for nothing. */
function readNote(): z.infer<typeof noteSchema> | undefined {
  try {
    const note = noteSchema.parse(readJson(notePath(), 1));
    process.kill(note.pid, 0);
    return note;
  } catch {
    return undefined;
  }
}

/** Leaves word for this user's console commands of where the operator's file is, until the result is called. */
export function announceLogin(data: string, log: Log): Cancel {
  try {
    mkdirSync(dirname(notePath()), { recursive: true, mode: 0o700 });
    writePrivateJson(notePath(), { format: FORMAT, pid: process.pid, login: resolve(data, OPERATOR_FILE) });
  } catch (error) {
    log.info({ cause: codeOf(error) ?? messageOf(error) }, "console commands in other folders will need --login");
  }
  return (): void => {
    if (readNote()?.pid === process.pid) rmSync(notePath(), { force: true });
  };
}

/** Reads the operator's file that is named, or else the first that is in a usual place. */
export function findLogin(named: string | undefined): NewLogin {
  const usual = [readNote()?.login, join(DEFAULT_DATA, OPERATOR_FILE), personalPath()];
  const path = named || usual.find((candidate): boolean => candidate !== undefined && existsSync(candidate));
  if (path) return readOperatorFile(path);
  throw new UserError(
    `No dispatcher is running on the usual port, and no operator's file is at hand. Start \`haulbid dispatcher\`, or give --login the ${OPERATOR_FILE} in its data folder, or put your own at ${personalPath()}.`,
  );
}
