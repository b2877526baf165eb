import { foldersWithoutLayer, upwardImports } from "./layers.ts";
import { rings } from "./rings.ts";
import { isForTests, type Source } from "./sources.ts";
import { sqlOnOthersTables } from "./tables.ts";
import { importsAcrossWorkspaces, importsOfTests } from "./workspaces.ts";

/** Where the sources break the project's layout. Tests are bound only by what their workspace may import. */
export function violations(sources: Source[]): string[] {
  const product = sources.filter(({ path }) => !isForTests(path));
  const rules = [importsOfTests, foldersWithoutLayer, upwardImports, rings, sqlOnOthersTables];
  return [...new Set([...importsAcrossWorkspaces(sources), ...rules.flatMap((rule) => rule(product))])];
}
