import { defineConfig } from "tsup";

// The benchmarks are built apart from dist/, so that they are not shipped.
export default defineConfig({
  entry: [
    "hardware-sim/src/bench/main.ts",
    "hardware-sim/src/bench/hub-main.ts",
    "hardware-sim/src/bench/addresses-main.ts",
  ],
  outDir: "node_modules/.cache/bench",
  format: "esm",
  target: "node20",
  tsconfig: "tsconfig.base.json",
  noExternal: [/^@haulbid\//],
  external: ["playwright-core"],
  removeNodeProtocol: false,
  silent: true,
});
