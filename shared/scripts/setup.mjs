// Installs and builds whatever is missing or stale. It runs before anything is installed, so it uses Node alone.
// With --prepare it is npm's hook after an install and before packing, and sees only to the build.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const BUILD_SETTINGS = ["package.json", "package-lock.json", "tsconfig.base.json", "tsup.config.ts"];
const BUILDER = "node_modules/tsup/dist/cli-default.js";
const COMPILE_NOTE = "Where no prebuilt binary can be fetched, better-sqlite3 compiles for about 90 s.";
const COMPILE_FIX = "Check the network, and that python3, make and a C++ compiler are installed.";
/** Settings of an outer npm, such as a global install's, that would send ours to the wrong place. */
const INHERITED_SETTING =
  /^npm_config_(global|location|prefix|local_prefix|omit|dry_run|install_links|allow_scripts)$/i;

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function fail(message) {
  console.error(`haulbid: ${message}`);
  process.exit(1);
}

/** All output goes to standard error, since `npm pack` prints its file's name on the other. */
function run(announcement, command, args, fix) {
  console.error(announcement);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED_SETTING.test(name)));
  const { status } = spawnSync(command, args, { env, stdio: ["ignore", process.stderr, process.stderr] });
  if (status !== 0) fail(`\`${[command, ...args].join(" ")}\` failed. ${fix}`);
}

function checkNode({ engines }) {
  const least = engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(least, "en", { numeric: true }) < 0) {
    fail(`this is Node ${process.versions.node}. Install Node ${least} or later.`);
  }
}

function isInstalled() {
  return Object.entries(readJson("package-lock.json").packages).every(([path, { version, optional, link }]) => {
    const manifest = join(path, "package.json");
    return existsSync(manifest) ? link || readJson(manifest).version === version : optional;
  });
}

/** False after an install with no scripts, or a change of Node's major version. */
function sqliteWorks() {
  return spawnSync(process.execPath, ["-e", "new (require('better-sqlite3'))(':memory:')"]).status === 0;
}

function isBuilt({ bin, workspaces }) {
  const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const builtAt = Math.min(...Object.values(bin).map(changedAt));
  const sources = workspaces.flatMap((workspace) => {
    return readdirSync(join(workspace, "src"), { recursive: true }).map((file) => join(workspace, "src", file));
  });
  return [...BUILD_SETTINGS, ...sources].every((path) => path.endsWith(".test.ts") || changedAt(path) < builtAt);
}

function installAll() {
  if (!isInstalled()) {
    const verb = existsSync("node_modules") ? "install" : "ci";
    run(`Installing dependencies. ${COMPILE_NOTE}`, "npm", [verb, "--include=dev"], COMPILE_FIX);
  }
  if (!sqliteWorks()) run(`Rebuilding SQLite. ${COMPILE_NOTE}`, "npm", ["rebuild", "better-sqlite3"], COMPILE_FIX);
}

/** A global install from git, and packing a fresh clone, both come here with nothing installed. */
function installBuilder() {
  if (existsSync(BUILDER)) return;
  run("Installing the build tools.", "npm", ["install", "--include=dev", "--ignore-scripts"], "Check the network.");
}

process.chdir(ROOT);
const manifest = readJson("package.json");
checkNode(manifest);
if (process.argv.includes("--prepare")) installBuilder();
else installAll();
if (!isBuilt(manifest)) run("Building.", process.execPath, [BUILDER, "--silent"], "`npm run build` tells more.");
