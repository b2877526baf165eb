import { defineConfig } from "tsup";

export default defineConfig({
  entry: {
    haulbid: "dispatcher/src/main.ts",
    "haulbid-agent": "vehicle-agent/src/main.ts",
    "haulbid-sim": "hardware-sim/src/main.ts",
    "search-worker": "vehicle-agent/src/market/search-worker.ts",
  },
  format: "esm",
  target: "node20",
  tsconfig: "tsconfig.base.json",
  noExternal: [/^@haulbid\//],
  removeNodeProtocol: false,
  clean: true,
});
