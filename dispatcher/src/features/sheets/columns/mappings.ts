import { createHash } from "node:crypto";
import type { Mapping } from "../options.ts";

const ID_LENGTH = 8;

/** Equal titles are told apart by their turn. */
function keysOf(titles: string[]): string[] {
  const counts = new Map<string, number>();
  return titles.map((title): string => {
    const key = title.toLowerCase();
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${counts.get(key)} ${key}`;
  });
}

/** The same for these titles in any order and letter case. */
export function mappingId(titles: string[]): string {
  return createHash("sha256")
    .update(JSON.stringify(keysOf(titles).sort()))
    .digest("hex")
    .slice(0, ID_LENGTH);
}

/** The field that the mapping gives to each of a file's titles. */
export function fieldsBy({ columns }: Mapping, titles: string[]): (string | undefined)[] {
  const known = keysOf(columns.map(({ title }): string => title));
  return keysOf(titles).map((key): string | undefined => columns[known.indexOf(key)]?.field);
}
