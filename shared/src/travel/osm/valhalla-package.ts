import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { UserError } from "../../input/errors.ts";

const PACKAGE = "@valhallajs/valhallajs";
const NEEDED = `OpenStreetMap maps need the optional package ${PACKAGE}`;

/** The package's entry file. It is only found here, and never loaded into this process. */
function entryFile(): string {
  try {
    return createRequire(import.meta.url).resolve(PACKAGE);
  } catch {
    throw new UserError(`${NEEDED}, which is not installed. Install haulbid again without --omit=optional.`);
  }
}

export function valhallaBinary(name: string): string {
  const path = join(dirname(entryFile()), process.platform, process.arch, name);
  if (existsSync(path)) return path;
  throw new UserError(
    `${NEEDED}, which has no ${name} for ${process.platform} ${process.arch} here. ` +
      "Install haulbid in full on Linux (x64 or arm64) or macOS (arm64), or use a map file.",
  );
}

export function valhallaModule(): string {
  valhallaBinary("valhalla_node.node");
  return entryFile();
}
