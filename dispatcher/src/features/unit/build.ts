import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { codeOf, UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";
import { printable, untilSignalled } from "@haulbid/shared/runtime/command-line";
import { assemble, DEB_NAME, gatherAgent } from "./contents.ts";
import { writeDeb } from "./deb.ts";
import { fetchNode } from "./node-runtime.ts";
import { findPackage, type Package, readPackage, SQLITE } from "./packages.ts";
import { makeSqliteAddon } from "./sqlite-addon.ts";
import { readUnitMap, type UnitMap } from "./unit-map.ts";
import { Workshop } from "./workshop.ts";

interface Flags {
  map?: string;
  out: string;
  node: string;
  compile?: boolean;
  cache?: string;
  json?: boolean;
}

/** The build puts this code in dist, in a clone and in an installed package alike. */
const ROOT = fileURLToPath(new URL("..", import.meta.url));

const tell = (line: string): void => void process.stderr.write(`${printable(line)}\n`);

async function build(draft: string, haulbid: Package, flags: Flags, signal: AbortSignal): Promise<UnitMap | undefined> {
  const cache = flags.cache ?? join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "haulbid");
  const workshop = new Workshop(resolve(cache), signal, (doing): void => tell(`      ${doing}`));
  tell(`[1/4] The agent${flags.map === undefined ? "" : " and the map"}`);
  const map = flags.map === undefined ? undefined : readUnitMap(flags.map);
  const agent = gatherAgent(haulbid, map);
  tell(`[2/4] Node ${flags.node} for linux-arm64`);
  const node = await fetchNode(flags.node, workshop);
  tell("[3/4] SQLite for linux-arm64");
  const addon = await makeSqliteAddon(findPackage(SQLITE, haulbid), node, workshop, !flags.compile);
  tell("[4/4] Packing");
  await writeDeb(draft, assemble(haulbid, agent, node, addon, map), signal);
  return map;
}

/** Made first, so that a wrong --out is known before the slow steps. An earlier package stays until this is whole. */
function startDraft(file: string): string {
  const draft = join(dirname(file), `.${basename(file)}.${process.pid}`);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, "");
    return draft;
  } catch (error) {
    throw fileError("write", file, error);
  }
}

function printResult(file: string, { version }: Package, flags: Flags, map?: UnitMap): void {
  const { size } = statSync(file);
  if (flags.json) {
    console.log(JSON.stringify({ file, bytes: size, version, node: flags.node, mapVersion: map?.version ?? null }));
    return;
  }
  const lines = [
    `Wrote ${file}: ${Math.round(size / 2 ** 20)} MB, with ${map ? `the map ${map.version}` : "no map"}.`,
    "Copy it, and the file from `haulbid truck add`, to the card's boot partition. Then, on the unit:",
    `  sudo dpkg -i /boot/firmware/${basename(file)}`,
    "  sudo haulbid-agent doctor",
  ];
  console.log(lines.map(printable).join("\n"));
}

export async function buildUnit(flags: Flags): Promise<void> {
  const haulbid = readPackage(ROOT);
  const file = flags.out.endsWith(".deb") ? flags.out : join(flags.out, `${DEB_NAME}_${haulbid.version}_arm64.deb`);
  const stopping = new AbortController();
  void untilSignalled().then((): void => stopping.abort());
  const draft = startDraft(file);
  try {
    const map = await build(draft, haulbid, flags, stopping.signal);
    renameSync(draft, file);
    printResult(file, haulbid, flags, map);
  } catch (error) {
    if (stopping.signal.aborted) throw new UserError("Stopped. No package was written.");
    throw codeOf(error) ? fileError("make", file, error) : error;
  } finally {
    rmSync(draft, { force: true });
  }
}
