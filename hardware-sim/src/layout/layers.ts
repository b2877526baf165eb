import { childOf, isInside, type Source } from "./sources.ts";

const LOOSE_FILES = "loose files";
const THE_REST = "the rest";

/**
 * The layers of a folder, from the top. A file imports from its own layer and from those below. Loose files that have
 * no layer are held only by the rule against rings.
 */
const LAYERS: Record<string, string[][]> = {
  "dispatcher/src": [[LOOSE_FILES], ["doors/"], ["features/"], ["core/"]],
  "dispatcher/src/core": [["market/"], ["fleet/"], ["ledger/"]],
  "vehicle-agent/src": [
    ["hosts/", "commands/"],
    ["cab/", "doctor/"],
    ["market/", "journey/", "link/"],
    ["route/"],
    ["planning/"],
    ["sensors/", "store/"],
  ],
  "vehicle-agent/src/planning": [["search/"], [THE_REST], ["rules/"]],
};

/** Counted from the top. */
function layerOf(folder: string, path: string): number | undefined {
  const child = childOf(folder, path);
  const names = child.endsWith("/") ? [child, THE_REST] : [LOOSE_FILES, THE_REST];
  return names.map((name) => LAYERS[folder].findIndex((layer) => layer.includes(name))).find((index) => index >= 0);
}

export function foldersWithoutLayer(sources: Source[]): string[] {
  return Object.keys(LAYERS).flatMap((folder) => {
    const strays = sources.filter(({ path }) => isInside(folder, path) && layerOf(folder, path) === undefined);
    return [...new Set(strays.map(({ path }) => childOf(folder, path)))]
      .filter((child) => child.endsWith("/"))
      .map((child) => `${folder}/${child} has no layer. Give it one in hardware-sim/src/layout/layers.ts.`);
  });
}

export function upwardImports(sources: Source[]): string[] {
  return Object.entries(LAYERS).flatMap(([folder, layers]) => {
    const rule = `in ${folder}, imports point down ${layers.map((layer) => layer.join(", ")).join(" > ")}`;
    return sources.flatMap(({ path, imports }) => {
      const own = isInside(folder, path) ? layerOf(folder, path) : undefined;
      if (own === undefined) return [];
      return imports
        .filter(({ target }) => isInside(folder, target) && (layerOf(folder, target) ?? own) < own)
        .map(({ specifier }) => `${path} imports "${specifier}": ${rule}.`);
    });
  });
}
