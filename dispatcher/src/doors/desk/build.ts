import { copyFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { build } from "tsup";

const PAGE = "dispatcher/src/doors/desk/page";
const COPIED = [`${PAGE}/index.html`, `${PAGE}/track.html`, `${PAGE}/icon.svg`];
const MAP_WORKER = "node_modules/maplibre-gl/dist/maplibre-gl-worker.mjs";
const LICENCES = {
  "maplibre-gl": "maplibre-gl/LICENSE.txt",
  preact: "preact/LICENSE",
  "preact-signals": "@preact/signals/LICENSE",
};

/** Bundles the desk and the tracking page, with all that they load, into `outDir`. */
export async function buildPages(outDir: string): Promise<void> {
  await build({
    config: false,
    entry: { desk: `${PAGE}/desk.tsx`, track: `${PAGE}/track.tsx` },
    outDir,
    tsconfig: `${PAGE}/tsconfig.json`,
    platform: "browser",
    format: "esm",
    target: "es2023",
    noExternal: [/./],
    minify: true,
    silent: true,
  });
  await Promise.all([
    ...[...COPIED, MAP_WORKER].map((file): Promise<void> => copyFile(file, join(outDir, basename(file)))),
    ...Object.entries(LICENCES).map(
      ([name, file]): Promise<void> => copyFile(`node_modules/${file}`, join(outDir, `LICENSE.${name}`)),
    ),
  ]);
}
