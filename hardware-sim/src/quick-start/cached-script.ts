// Importing these would also load all that they offer lazily, such as streams.
const { readFileSync, renameSync, rmSync, writeFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { fileURLToPath } = process.getBuiltinModule("node:url");
const { Script } = process.getBuiltinModule("node:vm");

function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Whole or not at all, since another run may be reading it. */
function writeIfAllowed(path: string, content: Buffer): void {
  const draft = `${path}.${process.pid}`;
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } catch {
    // In a folder that is not the user's to write, every run compiles anew.
    rmSync(draft, { force: true });
  }
}

/**
 * Runs the `main` of a script that `buildReplay` made. The first run that ends well leaves V8's compiled code beside it, for later runs
 * to start from. Node does this itself only from version 22 on.
 */
export async function runCached(url: URL): Promise<void> {
  const filename = fileURLToPath(url);
  const cachePath = `${filename}.cache`;
  const cachedData = readIfThere(cachePath);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  const module = {} as { exports: { main(): Promise<void> } };
  script.runInThisContext()(module, createRequire(url));
  await module.exports.main();
  if (!cachedData || script.cachedDataRejected) writeIfAllowed(cachePath, script.createCachedData());
}
