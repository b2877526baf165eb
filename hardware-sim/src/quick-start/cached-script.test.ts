import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { runCached } from "./cached-script.ts";

/** A script that notes each of its runs in a file. */
function scriptIn() {
  const folder = mkdtempSync(join(tmpdir(), "cached-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [script, log] = [join(folder, "script.cjs"), join(folder, "log")];
  const main = `async () => require("node:fs").appendFileSync(${JSON.stringify(log)}, "ё")`;
  writeFileSync(script, `(function (module, require) { module.exports = { main: ${main} }; })`);
  return {
    run: () => runCached(pathToFileURL(script)),
    cache: `${script}.cache`,
    runs: () => readFileSync(log, "utf8"),
  };
}

test("the first run leaves its compiled code, and later ones leave that alone", async () => {
  const { run, cache, runs } = scriptIn();
  await run();
  const kept = statSync(cache).ino;
  await run();
  expect([runs(), statSync(cache).ino]).toEqual(["ёё", kept]);
});

test("code that another version of Node has left is replaced", async () => {
  const { run, cache, runs } = scriptIn();
  writeFileSync(cache, "of another version");
  await run();
  expect(runs()).toBe("ё");
  expect(readFileSync(cache, "latin1")).not.toBe("of another version");
});

test("a script runs where nothing can be left, and leaves no litter", async () => {
  const { run, cache, runs } = scriptIn();
  mkdirSync(cache);
  await run();
  expect([runs(), existsSync(`${cache}.${process.pid}`)]).toEqual(["ё", false]);
});
