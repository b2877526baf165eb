import { copyFileSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { isArm64 } from "./elf.ts";
import type { NodeRuntime } from "./node-runtime.ts";
import { findPackage, type Package } from "./packages.ts";
import type { Workshop } from "./workshop.ts";

/** Where in its package better-sqlite3 looks for it. */
export const ADDON = "build/Release/better_sqlite3.node";

const DOWNLOAD_TIMEOUT_MS = 120_000;
const COMPILER = "aarch64-linux-gnu-g++";
/** -Og compiles several times sooner than -O3, and an agent's few small writes wait for the card, not for SQLite. */
const COMMON_FLAGS = ["-fPIC", "-Og", "-w", "-DNDEBUG"];
const ADDON_FLAGS = [
  "-std=gnu++20",
  "-fno-rtti",
  "-fno-exceptions",
  "-fno-strict-aliasing",
  "-DBUILDING_NODE_EXTENSION",
];
/** This machine's C++ library may be newer than the unit's, so it goes inside. */
const LINK_FLAGS = ["-shared", "-s", "-pthread", "-static-libstdc++", "-Wl,-Bsymbolic,--exclude-libs,ALL"];
const GET_A_COMPILER =
  process.platform === "linux"
    ? "That needs a working cross-compiler: on Debian or Ubuntu, sudo apt install g++-aarch64-linux-gnu."
    : `Build where better-sqlite3's releases on GitHub can be reached, or on Linux, or install ${COMPILER}.`;

/** With the package's own downloader, which follows npm's settings for proxies and mirrors. */
async function download(sqlite: Package, node: NodeRuntime, folder: string, workshop: Workshop): Promise<void> {
  const downloader = join(findPackage("prebuild-install", sqlite).folder, "bin.js");
  copyFileSync(join(sqlite.folder, "package.json"), join(folder, "package.json"));
  const target = ["--platform=linux", "--arch=arm64", "--libc=glibc", "--runtime=node", `--target=${node.version}`];
  await workshop.run(process.execPath, [downloader, ...target], { cwd: folder, timeout: DOWNLOAD_TIMEOUT_MS });
  if (!isArm64(readFileSync(join(folder, ADDON)))) throw new UserError("what came is not for linux-arm64");
}

/** Two calls of the compiler do what node-gyp would, with no need of Python or make. */
async function compile(sqlite: Package, node: NodeRuntime, folder: string, workshop: Workshop): Promise<void> {
  const options = readFileSync(join(sqlite.folder, "deps/defines.gypi"), "utf8").matchAll(/'([A-Z]\w+(?:=.*)?)'/g);
  const defines = [...options].map(([, define]): string => `-D${define}`);
  const [engine, addon] = [join(folder, "sqlite3.o"), join(folder, ADDON)];
  const sources = [`-I${node.headers}`, "-Ideps/sqlite3", "src/better_sqlite3.cpp", engine];
  const run = (...args: string[]): Promise<void> =>
    workshop.run(COMPILER, [...COMMON_FLAGS, ...args], { cwd: sqlite.folder });
  mkdirSync(dirname(addon), { recursive: true });
  await run(...defines, "-c", "-x", "c", "deps/sqlite3/sqlite3.c", "-o", engine);
  await run(...ADDON_FLAGS, ...sources, ...LINK_FLAGS, "-o", addon);
  rmSync(engine);
}

/** The path of better-sqlite3's native module for the unit: the published one, or else one compiled here. */
export async function makeSqliteAddon(
  sqlite: Package,
  node: NodeRuntime,
  workshop: Workshop,
  mayDownload: boolean,
): Promise<string> {
  const name = `${sqlite.name}-${sqlite.version}-node-${node.version}-linux-arm64`;
  const folder = await workshop.cached(name, ADDON, async (draft): Promise<void> => {
    if (mayDownload) {
      try {
        workshop.say("Downloading the published binary");
        return await download(sqlite, node, draft, workshop);
      } catch (error) {
        workshop.signal.throwIfAborted();
        workshop.say(`That failed: ${messageOf(error).split("\n").at(-1)}`);
      }
    }
    workshop.say("Compiling, which may take half a minute");
    await compile(sqlite, node, draft, workshop).catch((error): never => {
      throw new UserError(`Cannot compile SQLite for the unit: ${messageOf(error)}.\n${GET_A_COMPILER}`);
    });
  });
  return join(folder, ADDON);
}
