import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";
import { type Files, filesIn } from "./files.ts";

export interface Package {
  name: string;
  version: string;
  license?: string;
  dependencies?: Record<string, string>;
  /** Where it is on this machine. */
  folder: string;
}

export const SQLITE = "better-sqlite3";
export const VALHALLA = "@valhallajs/valhallajs";

/** Declared as dependencies, but used only to install, compile or type-check. */
const NOT_AT_RUN_TIME = /^(@types\/.*|prebuild-install|node-addon-api)$/;
const LICENCE = /^(licen[cs]e|copying|notice)/i;
const SOURCE_OR_DOCS = /\.([cm]?ts|map|md|c|cpp|h|gypi?)$|^(tests?|examples?|docs?|benchmarks?)\//;
/** What to leave out besides: this machine's own build, and the tools and other systems' files of Valhalla. */
const LEFT_OUT: Record<string, RegExp> = {
  [SQLITE]: /^(build|deps|src)\//,
  [VALHALLA]: /^(bin\/|proto\/|darwin\/|valhalla_|linux\/(?!arm64\/(lib\/|valhalla_node\.node)))/,
};

export function readPackage(folder: string): Package {
  return { ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8")), folder };
}

/** Looks where Node would. `require.resolve` will not do, since a package may hide its package.json. */
export function findPackage(name: string, from: Package): Package {
  const candidates = createRequire(join(from.folder, "package.json")).resolve.paths(`${name}/`) ?? [];
  const parent = candidates.find((folder): boolean => existsSync(join(folder, name, "package.json")));
  if (parent) return readPackage(realpathSync(join(parent, name)));
  throw new UserError(`${from.name} needs ${name}, which is not installed. Install haulbid again, with no --omit.`);
}

/** The folders in which a package at `place` would look for `name`, nearest first. */
function placesFor(name: string, place: string): string[] {
  const own = join(place, "node_modules", name);
  return place === ""
    ? [own]
    : [own, ...placesFor(name, place.slice(0, Math.max(0, place.lastIndexOf("/node_modules/"))))];
}

/** Lays out these packages and all that they depend on, so that each finds the same version as it does here. */
export function placePackages(root: Package, names: string[]): Map<string, Package> {
  const placed = new Map<string, Package>();
  const add = (name: string, dependant: Package, at: string): void => {
    const needed = findPackage(name, dependant);
    const places = placesFor(name, at);
    const seen = places.map((place): Package | undefined => placed.get(place)).find(Boolean);
    if (seen?.version !== needed.version) placed.set(seen ? places[0] : places[places.length - 1], needed);
  };
  for (const name of names) add(name, root, "");
  for (const [place, dependant] of placed) {
    for (const name of Object.keys(dependant.dependencies ?? {})) {
      if (!NOT_AT_RUN_TIME.test(name)) add(name, dependant, place);
    }
  }
  return placed;
}

/** What a unit needs of a package. Of its native modules, that is the one for linux-arm64 with glibc. */
export function runTimeFiles({ name, folder }: Package): Files {
  const files = filesIn(folder, (path): boolean => {
    return !LEFT_OUT[name]?.test(path) && (LICENCE.test(basename(path)) || !SOURCE_OR_DOCS.test(path));
  });
  const native = [...files.keys()].filter((path): boolean => path.endsWith(".node"));
  const foreign = native.filter((path): boolean => !/linux[-/]arm64/.test(path) || path.includes("musl"));
  if (native.length > 0 && foreign.length === native.length) {
    throw new UserError(`${name} has no native module for linux-arm64 in ${folder}. Install haulbid again.`);
  }
  for (const path of foreign) files.delete(path);
  return files;
}
