import { isForTests, type Source } from "./sources.ts";

/** The other workspaces that each may import. */
const MAY_IMPORT: Record<string, string[]> = {
  shared: [],
  "vehicle-agent": ["shared"],
  dispatcher: ["shared"],
  "hardware-sim": ["shared", "vehicle-agent", "dispatcher"],
};

function workspaceOf(path: string): string {
  return path.split("/")[0];
}

export function importsAcrossWorkspaces(sources: Source[]): string[] {
  return sources.flatMap(({ path, imports }) => {
    const own = workspaceOf(path);
    const others = MAY_IMPORT[own] ?? [];
    const rule = `${own} imports ${others.length > 0 ? `only ${others.join(", ")}` : "no other workspace"}`;
    return imports
      .filter(({ target }) => workspaceOf(target) in MAY_IMPORT && ![own, ...others].includes(workspaceOf(target)))
      .map(({ specifier }) => `${path} imports "${specifier}": ${rule}.`);
  });
}

/** Benchmarks are no part of the package either, and use the tests' rigs. */
export function importsOfTests(sources: Source[]): string[] {
  return sources
    .filter(({ path }) => !path.includes("/bench/"))
    .flatMap(({ path, imports }) =>
      imports
        .filter(({ target }) => isForTests(target))
        .map(({ specifier }) => `${path} imports "${specifier}": only tests import tests and testing folders.`),
    );
}
