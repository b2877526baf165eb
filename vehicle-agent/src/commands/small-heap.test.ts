import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "tsup";
import { expect, onTestFinished, test } from "vitest";

/** Objects that outlive a collection are what makes V8 enlarge its young heap. */
const PROGRAM = `
  require(process.argv[1]).keepHeapSmall();
  const young = () => v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space").space_size;
  const churn = () => Array.from({ length: 300_000 }, (_, index) => ({ index })).length && young();
  const before = churn();
  new worker_threads.Worker("", { eval: true }).on("exit", () => console.log(churn() / before));
`;

test("the young heap stays small after a thread has started", async () => {
  const outDir = mkdtempSync(join(tmpdir(), "haulbid-"));
  onTestFinished(() => rmSync(outDir, { recursive: true }));
  const entry = [fileURLToPath(new URL("small-heap.ts", import.meta.url))];
  await build({ entry, outDir, format: "cjs", target: "node20", config: false, silent: true });
  const growth = execFileSync(process.execPath, ["-e", PROGRAM, join(outDir, "small-heap.cjs")], { encoding: "utf8" });
  expect(Number.parseFloat(growth)).toBeLessThanOrEqual(1);
});
