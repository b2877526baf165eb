import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import ts from "typescript";

export interface Import {
  /** As it stands in the file. */
  specifier: string;
  /** From the project's root. */
  target: string;
}

export interface Source {
  /** From the project's root. */
  path: string;
  /** Of the project's own files, type-only and dynamic ones included. */
  imports: Import[];
  /** Every string in the file, with `HOLE` for each value that a template fills in. */
  strings: string[];
}

export const HOLE = "$";
const WORKSPACE_IMPORT = /^@haulbid\/([^/]+)\/(.+)$/;

export function isForTests(path: string): boolean {
  return /\.test\.tsx?$|\/testing\//.test(path);
}

export function isInside(folder: string, path: string): boolean {
  return path.startsWith(`${folder}/`);
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0];
  return undefined;
}

/** Undefined for a package. */
function targetOf(path: string, specifier: string): string | undefined {
  if (specifier.startsWith(".")) return posix.join(posix.dirname(path), specifier);
  return WORKSPACE_IMPORT.test(specifier) ? specifier.replace(WORKSPACE_IMPORT, "$1/src/$2.ts") : undefined;
}

export function parseSource(path: string, text: string): Source {
  const source: Source = { path, imports: [], strings: [] };
  const visit = (node: ts.Node): void => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) {
      const target = targetOf(path, specifier.text);
      if (target) source.imports.push({ specifier: specifier.text, target });
    }
    if (ts.isStringLiteralLike(node)) source.strings.push(node.text);
    if (ts.isTemplateExpression(node)) {
      source.strings.push([node.head.text, ...node.templateSpans.map(({ literal }) => literal.text)].join(HOLE));
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  return source;
}

/** Every TypeScript file of every workspace. */
export function readSources(root: string): Source[] {
  const { workspaces }: { workspaces: string[] } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  return workspaces.flatMap((workspace) =>
    readdirSync(join(root, workspace, "src"), { recursive: true, encoding: "utf8" })
      .filter((file) => /\.tsx?$/.test(file))
      .map((file) => posix.join(workspace, "src", ...file.split(sep)))
      .sort()
      .map((path) => parseSource(path, readFileSync(join(root, path), "utf8"))),
  );
}

/** The entry of a folder that holds a path: `name/` for a subfolder, or the name of a loose file. */
export function childOf(folder: string, path: string): string {
  const [name, ...deeper] = path.slice(folder.length + 1).split("/");
  return deeper.length > 0 ? `${name}/` : name;
}
