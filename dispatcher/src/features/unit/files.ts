import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** By path, each file's source on this machine, or its bytes. */
export type Files = Map<string, string | Buffer>;

export function bytesOf(source: string | Buffer): Buffer {
  return typeof source === "string" ? readFileSync(source) : source;
}

/** Leaves out hidden files, and the packages within a package. */
export function filesIn(folder: string, isWanted: (path: string) => boolean = (): boolean => true): Files {
  const pathsIn = (within: string): string[] =>
    readdirSync(join(folder, within)).flatMap((name): string[] => {
      if (name.startsWith(".") || name === "node_modules") return [];
      const path = join(within, name);
      return statSync(join(folder, path)).isDirectory() ? pathsIn(path) : [path];
    });
  const paths = pathsIn("").filter(isWanted);
  return new Map(paths.map((path): [string, string] => [path, join(folder, path)]));
}

export function under(folder: string, files: Files): Files {
  return new Map([...files].map(([path, source]): [string, string | Buffer] => [join(folder, path), source]));
}
