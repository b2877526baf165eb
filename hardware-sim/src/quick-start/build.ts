import { copyFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "tsup";

const FOLDED_IN = ["commander", "tinyqueue", "zod"];

/** Bundles `haulbid-sim replay`, with all that it loads but SQLite, into one script in `outDir`. */
export async function buildReplay(outDir: string): Promise<void> {
  await build({
    config: false,
    entry: { replay: "hardware-sim/src/replay-alone.ts" },
    outDir,
    tsconfig: "tsconfig.base.json",
    format: "cjs",
    target: "node20",
    noExternal: [/^@haulbid\//, ...FOLDED_IN],
    removeNodeProtocol: false,
    // A script that is compiled by hand has no `import()`.
    esbuildOptions: (options): void => void Object.assign(options, { supported: { "dynamic-import": false } }),
    // The value of the script is the function that makes the module.
    banner: { js: "(function (module, require) {" },
    footer: { js: "})" },
    minifyWhitespace: true,
    silent: true,
  });
  await Promise.all(FOLDED_IN.map((name) => copyFile(`node_modules/${name}/LICENSE`, join(outDir, `LICENSE.${name}`))));
}
