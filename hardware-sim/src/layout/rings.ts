import { posix } from "node:path";
import { childOf, isInside, type Source } from "./sources.ts";

/** From one child of a folder to another, with an import that makes the link. */
type Links = Map<string, Map<string, string>>;

function commonFolder(path: string, target: string): string {
  let folder = posix.dirname(path);
  while (folder !== "." && !isInside(folder, target)) folder = posix.dirname(folder);
  return folder;
}

function linksByFolder(sources: Source[]): Map<string, Links> {
  const folders = new Map<string, Links>();
  for (const { path, imports } of sources) {
    for (const { specifier, target } of imports) {
      const folder = commonFolder(path, target);
      if (folder === ".") continue;
      const links: Links = folders.get(folder) ?? new Map();
      const from = childOf(folder, path);
      const onward = links.get(from) ?? new Map<string, string>();
      folders.set(folder, links.set(from, onward.set(childOf(folder, target), `${path} imports "${specifier}"`)));
    }
  }
  return folders;
}

/** The children on the shortest way from one back to itself, with that one at both ends. */
function ringThrough(start: string, links: Links): string[] | undefined {
  const ways = new Map([[start, [start]]]);
  for (const [child, way] of ways) {
    for (const next of links.get(child)?.keys() ?? []) {
      if (next === start) return [...way, start];
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}

/** Among the children of each folder, the rings of imports that take in a subfolder. */
export function rings(sources: Source[]): string[] {
  return [...linksByFolder(sources)].flatMap(([folder, links]) => {
    const told = new Set<string>();
    return [...links.keys()].flatMap((child) => {
      const ring = child.endsWith("/") && !told.has(child) ? ringThrough(child, links) : undefined;
      if (!ring) return [];
      for (const member of ring) told.add(member);
      const imports = ring.slice(1).map((to, index) => links.get(ring[index])?.get(to));
      return [`${imports.join(", and ")}: no folder is in a ring of imports, as ${ring.join(" > ")} in ${folder}.`];
    });
  });
}
