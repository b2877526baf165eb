// Importing this would also load all that it offers lazily, such as streams.
const { readFileSync, renameSync, rmSync, writeFileSync } = process.getBuiltinModule("node:fs");

export function readIfThere(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Whole or not at all, since another run may be reading it. */
export function writeIfAllowed(path: string, content: Buffer): Buffer {
  const draft = `${path}.${process.pid}`;
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } catch {
    // In a folder that is not the user's to write, every run makes it anew.
    rmSync(draft, { force: true });
  }
  return content;
}
