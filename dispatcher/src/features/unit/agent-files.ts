import { readFileSync } from "node:fs";
import { type Files, filesIn } from "./files.ts";

const ENTRY = "haulbid-agent.js";
/** A string that is a bare path or a package's name, or starts as one: "./a.js", "cab/", `cab/${name}`, "@a/b/c". */
const NAME = /(?<=["'`])(?:\.\/)?((?:@[\w.-]+\/)?[\w.-]+)(?=[/"'`])/g;

/**
 * The part of the build that the agent reaches, and which of these packages it uses. Every string counts, and not only
 * imports, because workers, pages and native modules are found by name too. A chance match costs only space.
 */
export function traceAgent(dist: string, packages: string[]): { files: Files; packages: string[] } {
  const built = filesIn(dist);
  const named = new Set([ENTRY]);
  for (const name of named) {
    const source = built.get(name);
    if (!source || !name.endsWith(".js")) continue;
    for (const [, found] of readFileSync(source, "utf8").matchAll(NAME)) named.add(found);
  }
  // A package that the build has folded into its chunks leaves only its licence there.
  const isNeeded = (path: string): boolean => named.has(path.split("/")[0]) || path.startsWith("LICENSE");
  return {
    files: new Map([...built].filter(([path]): boolean => isNeeded(path))),
    packages: packages.filter((name): boolean => named.has(name) && !built.has(`LICENSE.${name}`)),
  };
}
