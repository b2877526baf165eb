import { defineConfig } from "vitest/config";

// Too slow for the project's other runs, so its file has a name that they pass over.
export default defineConfig({
  test: {
    include: ["hardware-sim/src/boot/testing/real-boot.ts"],
    testTimeout: 3_600_000,
    hookTimeout: 3_600_000,
    reporters: "verbose",
    disableConsoleIntercept: true,
  },
});
