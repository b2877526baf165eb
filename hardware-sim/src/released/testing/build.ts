import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT } from "../../system/testing/programs.ts";
import { execute, Programs } from "./programs.ts";
import type { Release } from "./releases.ts";

type Packages = Record<string, { version?: string; link?: boolean; resolved?: string }>;

/** A build on a loaded machine, with an install if the lock files differ. */
export const BUILD_TIMEOUT_MS = 600_000;
const CACHE = join(ROOT, "node_modules/.cache/released");
const SQLITE = "node_modules/better-sqlite3";

function lockOf(root: string): Packages {
  return JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8")).packages;
}

async function unpack({ version, commit }: Release, folder: string): Promise<void> {
  const archive = join(folder, "release.tar");
  await execute("git", ["archive", "--output", archive, commit], { cwd: ROOT }).catch((cause) => {
    const fix = "Run them in a clone of the project; `git fetch --unshallow` completes a shallow one.";
    throw new Error(`The tests of release ${version} DID NOT RUN: git cannot give commit ${commit}. ${fix}`, { cause });
  });
  await execute("tar", ["-xf", archive], { cwd: folder });
  rmSync(archive);
}

function link(target: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** The release's workspaces are always its own. */
async function install(folder: string): Promise<void> {
  const [released, installed] = [lockOf(folder), lockOf(ROOT)];
  const isInstalled = (path: string): boolean => released[path].version === installed[path]?.version;
  const packages = Object.keys(released).filter((path) => path.includes("node_modules/") && !released[path].link);
  if (packages.every(isInstalled)) {
    for (const path of packages.filter((path) => path.lastIndexOf("node_modules/") === 0)) {
      if (existsSync(join(ROOT, path))) link(join(ROOT, path), join(folder, path));
    }
    for (const [path, { link: isWorkspace, resolved }] of Object.entries(released)) {
      if (isWorkspace) link(`../../${resolved}`, join(folder, path));
    }
    return;
  }
  await execute("npm", ["ci", "--include=dev", "--ignore-scripts", "--prefix", folder], { cwd: folder });
  if (isInstalled(SQLITE)) link(join(ROOT, SQLITE, "build"), join(folder, SQLITE, "build"));
  else await execute("npm", ["rebuild", "better-sqlite3", "--prefix", folder], { cwd: folder });
}

async function build(release: Release, cached: string): Promise<void> {
  // Not in the cache itself: esbuild ignores the tsconfig files under a node_modules folder.
  const folder = mkdtempSync(join(tmpdir(), "haulbid-release-"));
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${cached}.draft-`);
  try {
    await unpack(release, folder);
    await install(folder);
    await execute(process.execPath, ["node_modules/tsup/dist/cli-default.js", "--silent"], { cwd: folder });
    await execute("cp", ["-RP", ...readdirSync(folder), draft], { cwd: folder });
    // Another test file may have been quicker.
    if (!existsSync(cached)) renameSync(draft, cached);
  } finally {
    for (const path of [folder, draft]) rmSync(path, { recursive: true, force: true });
  }
}

/** Builds a release from the project's own history, once for each state of the installed packages. */
export async function buildRelease(release: Release): Promise<Programs> {
  const installed = JSON.stringify([ROOT, process.versions.modules, lockOf(ROOT)]);
  const cached = join(CACHE, `${release.commit}-${createHash("sha256").update(installed).digest("hex").slice(0, 12)}`);
  if (!existsSync(cached)) await build(release, cached);
  const programs = new Programs(cached);
  // The version is compiled in through `@haulbid/shared`, so this tells whose sources were taken.
  const version = (await programs.run("haulbid", "--version")).trim();
  if (version !== release.version) throw new Error(`${cached} is version ${version}, not ${release.version}.`);
  return programs;
}
