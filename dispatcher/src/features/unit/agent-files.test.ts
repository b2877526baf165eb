import { expect, test } from "vitest";
import { traceAgent } from "./agent-files.ts";
import { folderWith } from "./testing/folder.ts";

test("the agent takes what it names, directly or not, and nothing of the other programs", () => {
  const dist = folderWith({
    "haulbid-agent.js": 'import "./a.js"; await import("./late.js");',
    "a.js": 'import "./haulbid-agent.js"; import x from "@scope/used/deep"; const vendor = "folded";',
    "late.js": 'new URL("worker.js", import.meta.url); new URL("cab/", import.meta.url);',
    "worker.js": "require.resolve('by-name')",
    "cab/icons/truck.svg": "",
    "LICENSE.folded": "",
    "haulbid.js": 'import "./b.js"; import "server"; new URL("desk/", import.meta.url);',
    "b.js": "",
    "desk/index.html": "",
  });
  const { files, packages } = traceAgent(dist, ["@scope/used", "@scope/unused", "by-name", "folded", "server"]);
  expect([...files.keys()].sort()).toEqual([
    "LICENSE.folded",
    "a.js",
    "cab/icons/truck.svg",
    "haulbid-agent.js",
    "late.js",
    "worker.js",
  ]);
  expect(packages).toEqual(["@scope/used", "by-name"]);
});
