import { readIfThere, writeIfAllowed } from "./kept-file.ts";

const { readFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { fileURLToPath } = process.getBuiltinModule("node:url");
const { Script } = process.getBuiltinModule("node:vm");

/**
 * Runs the `main` of a script that `buildReplay` made, and gives it the script's path. The first run that ends well
 * leaves V8's compiled code beside it, for later runs to start from. Node does this itself only from version 22 on.
 */
export async function runCached(url: URL): Promise<void> {
  const filename = fileURLToPath(url);
  const cachePath = `${filename}.cache`;
  const cachedData = readIfThere(cachePath);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  const module = {} as { exports: { main(path: string): Promise<void> } };
  script.runInThisContext()(module, createRequire(url));
  await module.exports.main(filename);
  if (!cachedData || script.cachedDataRejected) writeIfAllowed(cachePath, script.createCachedData());
}
