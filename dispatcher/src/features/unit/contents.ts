import { readFileSync } from "node:fs";
import { join } from "node:path";
import { traceAgent } from "./agent-files.ts";
import type { Deb } from "./deb.ts";
import { glibcMinor } from "./elf.ts";
import { bytesOf, type Files, filesIn, under } from "./files.ts";
import type { NodeRuntime } from "./node-runtime.ts";
import { type Package, placePackages, runTimeFiles, SQLITE, VALHALLA } from "./packages.ts";
import { ADDON } from "./sqlite-addon.ts";
import type { UnitMap } from "./unit-map.ts";

export const DEB_NAME = "haulbid-agent";

/** The service, the launcher and the scripts, laid out as on the unit. They name these folders too. */
const SKELETON = "dispatcher/src/features/unit/package";
const PROGRAM_FOLDER = "usr/lib/haulbid";
const MAP_FOLDER = "usr/share/haulbid";
const DOC_FOLDER = `usr/share/doc/${DEB_NAME}`;
const DOCS = /^(install|agent|sensors|driver)\.md$/;

const DEPENDS = ["libgcc-s1", "libstdc++6", "systemd (>= 252)", "init-system-helpers"];
/** The libraries that Valhalla's own do not bring along. */
const VALHALLA_DEPENDS = ["libbsd0", "libcrypt1", "libselinux1"];

export interface AgentCode {
  files: Files;
  packages: Package[];
}

/** The agent's built files and its packages: all but SQLite's native module, which is not on this machine. */
export function gatherAgent(haulbid: Package, map?: UnitMap): AgentCode {
  const traced = traceAgent(join(haulbid.folder, "dist"), Object.keys(haulbid.dependencies ?? {}));
  const placed = placePackages(haulbid, map?.needsValhalla ? [...traced.packages, VALHALLA] : traced.packages);
  const files = under("dist", traced.files);
  files.set("package.json", Buffer.from('{ "private": true, "type": "module" }\n'));
  for (const [place, each] of placed) {
    for (const [path, source] of under(place, runTimeFiles(each))) files.set(path, source);
  }
  return { files, packages: [...placed.values()] };
}

function copyright(haulbid: Package, node: NodeRuntime, packages: Package[], map?: UnitMap): Buffer {
  const lines = packages.map(({ name, version, license }): string => `  ${name} ${version}: ${license ?? "see there"}`);
  const paragraphs = [
    readFileSync(join(haulbid.folder, "LICENSE"), "utf8").trim(),
    `This package also holds Node.js ${node.version}, whose licence is in LICENSE.node beside this file.`,
    `The licences of code built into the agent are the LICENSE files under /${PROGRAM_FOLDER}/dist.`,
    `These packages are under /${PROGRAM_FOLDER}/node_modules, with the licence files that they come with:`,
    [...new Set(lines)].sort().join("\n"),
    map?.needsValhalla &&
      `${VALHALLA} brings shared libraries under licences of their own, the GPL and LGPL among them.`,
    map?.credit && `The map: ${map.credit}`,
  ];
  return Buffer.from(`${paragraphs.filter(Boolean).join("\n\n")}\n`);
}

export function assemble(haulbid: Package, agent: AgentCode, node: NodeRuntime, addon: string, map?: UnitMap): Deb {
  const skeleton = join(haulbid.folder, SKELETON);
  const program: Files = new Map([...agent.files, ["node", node.program], [`node_modules/${SQLITE}/${ADDON}`, addon]]);
  const docs = filesIn(join(haulbid.folder, "docs"), (path): boolean => DOCS.test(path))
    .set("copyright", copyright(haulbid, node, agent.packages, map))
    .set("LICENSE.node", node.licence);
  // A cross-compiler asks for the glibc that it came with, so the least version is read from the programs themselves.
  const glibc = Math.max(...[...program.values()].map((source): number => glibcMinor(bytesOf(source))));
  return {
    fields: {
      Package: DEB_NAME,
      // To dpkg, a tilde is what puts a pre-release before its release.
      Version: haulbid.version.replace("-", "~"),
      Architecture: "arm64",
      Maintainer: "haulbid",
      Section: "misc",
      Priority: "optional",
      Depends: [`libc6 (>= 2.${glibc})`, ...DEPENDS, ...(map?.needsValhalla ? VALHALLA_DEPENDS : [])].join(", "),
      Description:
        "truck agent of the haulbid freight dispatch system\n" +
        `It comes with Node.js ${node.version} and ${map ? `the map ${map.version}` : "no map"}.`,
    },
    scripts: filesIn(join(skeleton, "DEBIAN")),
    files: new Map([
      ...under("usr", filesIn(join(skeleton, "usr"))),
      ...under(PROGRAM_FOLDER, program),
      ...under(MAP_FOLDER, map?.files ?? new Map()),
      ...under(DOC_FOLDER, docs),
    ]),
  };
}
