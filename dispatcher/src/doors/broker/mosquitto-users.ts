import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import { readDatabase } from "@haulbid/shared/runtime/database";
import { userName } from "@haulbid/shared/runtime/login";
import { Access, type MemberRecord } from "../../features/access/access.ts";
import { readDispatcherFile } from "../../features/access/dispatcher-file.ts";
import { type Party, permissionsOf } from "../../features/access/permissions.ts";
import { replaceFile } from "../../features/access/private-file.ts";
import { hashOf } from "../../features/access/secret.ts";
import { LEDGER_FILE } from "../../features/backup/backup-format.ts";
import { LEDGER_FORMAT } from "../../features/format.ts";

export interface BrokerFiles {
  passwords: string;
  acl: string;
}

export interface FleetUsers {
  fleet: string;
  users: number;
}

interface Roll {
  fleet: string;
  users: (Party & { hash: string | null })[];
}

/** Keeps every byte of what others wrote, in whatever encoding. */
const BYTES = "latin1";

function readRoll(data: string): Roll {
  const { fleet, secret } = readDispatcherFile(data);
  const everyone = readDatabase(join(data, LEDGER_FILE), LEDGER_FORMAT, (database): MemberRecord[] =>
    new Access(database).all(),
  );
  const members = everyone.filter(({ hash }): boolean => hash !== null);
  return { fleet, users: [{ role: "dispatcher", id: DISPATCHER, hash: hashOf(secret) }, ...members] };
}

function readLines(path: string): string[] {
  try {
    const text = existsSync(path) ? readFileSync(path, BYTES) : "";
    return text === "" ? [] : text.replace(/\n$/, "").split("\n");
  } catch (error) {
    throw fileError("read", path, error);
  }
}

function isUserOf(fleet: string, user: string): boolean {
  const prefixes = (["truck", "host", "operator"] as const).map((role): string => userName(fleet, role, ""));
  return (
    user === userName(fleet, "dispatcher", DISPATCHER) || prefixes.some((start): boolean => user.startsWith(start))
  );
}

function withPasswords(lines: string[], { fleet, users }: Roll): string[] {
  const others = lines.filter((line): boolean => !isUserOf(fleet, line.split(":")[0].trim()));
  return others.concat(users.map(({ role, id, hash }): string => `${userName(fleet, role, id)}:${hash}`));
}

/** A `topic` line belongs to the `user` line above it. Comments and `pattern` lines belong to no one. */
function withRules(lines: string[], { fleet, users }: Roll): string[] {
  let isOurs = false;
  const others = lines.filter((line): boolean => {
    const [word, user = ""] = line.trim().split(/\s+/);
    if (word === "user") isOurs = isUserOf(fleet, user);
    return !(isOurs && (word === "user" || word === "topic"));
  });
  const ours = users.flatMap((party): string[] => [
    `user ${userName(fleet, party.role, party.id)}`,
    ...Object.entries<string[]>({ ...permissionsOf(fleet, party) }).flatMap(([right, filters]): string[] =>
      filters.map((filter): string => Buffer.from(`topic ${right} ${filter}`).toString(BYTES)),
    ),
  ]);
  return others.concat(ours);
}

/** Brings the users of these dispatchers' fleets up to date in Mosquitto's two files, and leaves all others alone. */
export function writeMosquittoUsers(dataFolders: string[], { passwords, acl }: BrokerFiles): FleetUsers[] {
  const rolls = dataFolders.map(readRoll);
  if (new Set(rolls.map(({ fleet }): string => fleet)).size < rolls.length) {
    throw new UserError("Two of these folders are for one fleet. Start each dispatcher with a --fleet of its own.");
  }
  const files = new Map([
    [acl, rolls.reduce(withRules, readLines(acl))],
    [passwords, rolls.reduce(withPasswords, readLines(passwords))],
  ]);
  for (const [path, lines] of files) replaceFile(path, Buffer.from(`${lines.join("\n")}\n`, BYTES));
  return rolls.map(({ fleet, users }): FleetUsers => ({ fleet, users: users.length }));
}
