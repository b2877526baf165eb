import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "tsup";

const PAGE = "vehicle-agent/src/cab/page";
const COPIED = ["index.html", "icon.svg", "icon-192.png", "icon-512.png", "manifest.webmanifest"];

/** Bundles the driver's page, with all that it loads, into `outDir`. */
export async function buildDriverPage(outDir: string): Promise<void> {
  await build({
    config: false,
    entry: { page: `${PAGE}/page.tsx`, sw: `${PAGE}/sw.ts` },
    outDir,
    tsconfig: `${PAGE}/tsconfig.json`,
    platform: "browser",
    format: "esm",
    // Phones in cabs are old.
    target: "es2020",
    noExternal: [/./],
    splitting: false,
    minify: true,
    silent: true,
  });
  await Promise.all([
    ...COPIED.map((file): Promise<void> => copyFile(`${PAGE}/${file}`, join(outDir, file))),
    copyFile("node_modules/preact/LICENSE", join(outDir, "LICENSE.preact")),
    copyFile("node_modules/idb-keyval/LICENCE", join(outDir, "LICENSE.idb-keyval")),
    copyFile("node_modules/signature_pad/LICENSE", join(outDir, "LICENSE.signature_pad")),
  ]);
}
