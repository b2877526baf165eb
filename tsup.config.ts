import { copyFile } from "node:fs/promises";
import { defineConfig } from "tsup";
import { buildPages } from "./dispatcher/src/doors/desk/build.ts";
import { buildReplay } from "./hardware-sim/src/quick-start/build.ts";
import { buildDriverPage } from "./vehicle-agent/src/cab/build.ts";

export default defineConfig(({ outDir = "dist" }) => ({
  entry: {
    haulbid: "dispatcher/src/main.ts",
    "haulbid-agent": "vehicle-agent/src/main.ts",
    "haulbid-sim": "hardware-sim/src/main.ts",
    "search-worker": "vehicle-agent/src/hosts/search-worker.ts",
    "sheet-worker": "dispatcher/src/features/sheets/sheet-worker.ts",
  },
  format: "esm",
  target: "node20",
  tsconfig: "tsconfig.base.json",
  // Loading zod file by file would be a third of every command's start-up time.
  noExternal: [/^@haulbid\//, "zod"],
  removeNodeProtocol: false,
  clean: true,
  async onSuccess(): Promise<void> {
    await copyFile("node_modules/zod/LICENSE", `${outDir}/LICENSE.zod`);
    await buildPages(`${outDir}/web`);
    await buildDriverPage(`${outDir}/cab`);
    await buildReplay(`${outDir}/replay`);
  },
}));
