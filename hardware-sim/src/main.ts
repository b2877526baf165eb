#!/usr/bin/env node
import { runCached } from "./quick-start/cached-script.ts";

// A small replay is mostly loading, so it has a build of its own in one script. That cannot find the road engine.
const needsRoads = process.argv.some((word): boolean => /^--map(=|$)/.test(word));
if (process.argv[2] === "replay" && !needsRoads) {
  await runCached(new URL("replay/replay.cjs", import.meta.url));
  // Left to end by itself, Node first collects its garbage. The empty writes wait for the output before them.
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
} else {
  await (await import("./all-commands.ts")).main();
}
