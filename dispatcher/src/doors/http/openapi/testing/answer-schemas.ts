import { fileURLToPath } from "node:url";
import ts from "typescript";
import { ref, type Schema } from "../schema.ts";

const SOURCE = fileURLToPath(new URL("answer-types.ts", import.meta.url));
const CONFIG = fileURLToPath(new URL("../../../../../../tsconfig.base.json", import.meta.url));

const byText = (a: unknown, b: unknown): number => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1);
const isUndefined = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.Undefined) !== 0;
const membersOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);

/** Turns TypeScript's types into JSON Schema, with their comments. A named type of the project's is described once. */
class Describer {
  readonly schemas: Record<string, Schema> = {};
  private readonly named = new Map<ts.Type, ts.Symbol>();
  private readonly checker: ts.TypeChecker;

  constructor(program: ts.Program) {
    const checker = program.getTypeChecker();
    const taken = new Set<string>();
    this.checker = checker;
    // By declaration, since a type that zod infers does not remember the name that it was given.
    for (const file of program.getSourceFiles()) {
      for (const node of file.fileName.includes("node_modules") ? [] : file.statements) {
        if (!(ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node)) || node.typeParameters) continue;
        const type = checker.getTypeAtLocation(node);
        if (!(type.flags & ts.TypeFlags.StructuredType) || this.named.has(type) || taken.has(node.name.text)) continue;
        taken.add(node.name.text);
        this.named.set(type, checker.getSymbolAtLocation(node.name) as ts.Symbol);
      }
    }
  }

  describe(type: ts.Type): Schema {
    const symbol = this.named.get(type);
    if (!symbol) return this.spellOut(type);
    if (!(symbol.name in this.schemas)) {
      // Entered first, for a type that holds itself.
      this.schemas[symbol.name] = {};
      this.schemas[symbol.name] = { ...this.spellOut(type), description: this.commentOn(symbol) };
    }
    return ref(symbol.name);
  }

  private commentOn(symbol: ts.Symbol): string | undefined {
    return ts.displayPartsToString(symbol.getDocumentationComment(this.checker)).replace(/\s+/g, " ") || undefined;
  }

  private spellOut(type: ts.Type): Schema {
    const { checker } = this;
    const is = (flags: ts.TypeFlags): boolean => (type.flags & flags) !== 0;
    if (is(ts.TypeFlags.Unknown | ts.TypeFlags.Any)) return {};
    if (is(ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Null)) return { type: checker.typeToString(type) };
    if (is(ts.TypeFlags.Literal)) return { const: JSON.parse(checker.typeToString(type)) };
    if (type.isUnion()) return this.union(type);
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      const items = checker.getTypeArguments(type as ts.TypeReference).map((item): Schema => this.describe(item));
      return checker.isArrayType(type) ? { type: "array", items: items[0] } : { type: "array", prefixItems: items };
    }
    if (is(ts.TypeFlags.Object | ts.TypeFlags.Intersection) && type.getCallSignatures().length === 0)
      return this.object(type);
    throw new Error(`A result holds ${checker.typeToString(type)}, which is not JSON.`);
  }

  private union(type: ts.UnionType): Schema {
    const members = type.types.filter((member): boolean => !isUndefined(member));
    // Sorted, since the compiler's own order changes with unrelated code.
    const schemas = members.map((member): Schema => this.describe(member)).sort(byText);
    const values = schemas.flatMap((schema): unknown[] => ("const" in schema ? [schema.const] : []));
    const anyOf = schemas.filter((schema): boolean => !("const" in schema));
    if (values.join() === "false,true") anyOf.unshift({ type: "boolean" });
    else if (values.length > 0) anyOf.unshift({ enum: values });
    return anyOf.length === 1 ? anyOf[0] : { anyOf };
  }

  private object(type: ts.Type): Schema {
    const properties: Record<string, Schema> = {};
    const required: string[] = [];
    for (const field of type.getProperties()) {
      const fieldType = this.checker.getTypeOfSymbol(field);
      if (isUndefined(fieldType)) continue;
      const mayBeNull = membersOf(fieldType).some(({ flags }): boolean => flags === ts.TypeFlags.Null);
      const present = mayBeNull || !fieldType.isUnion() ? fieldType : fieldType.getNonNullableType();
      properties[field.name] = { ...this.describe(present), description: this.commentOn(field) };
      if (!membersOf(fieldType).some(isUndefined)) required.push(field.name);
    }
    const values = type.getStringIndexType();
    const fields = Object.keys(properties).length > 0 ? { properties, required } : {};
    return { type: "object", ...fields, additionalProperties: values && this.describe(values) };
  }
}

/** The schema of each command's result, and the named schemas that those and the other answers use. */
export function answerSchemas(): { results: Record<string, Schema>; schemas: Record<string, Schema> } {
  const { compilerOptions } = ts.readConfigFile(CONFIG, ts.sys.readFile).config;
  const program = ts.createProgram([SOURCE], ts.convertCompilerOptionsFromJson(compilerOptions, ".").options);
  const checker = program.getTypeChecker();
  const describer = new Describer(program);
  const answers = program.getSourceFile(SOURCE)?.statements.find(ts.isInterfaceDeclaration) as ts.Node;
  const [results, others] = checker.getTypeAtLocation(answers).getProperties().map(checker.getTypeOfSymbol);
  describer.describe(others);
  const entries = results
    .getProperties()
    .map((command): [string, Schema] => [command.name, describer.describe(checker.getTypeOfSymbol(command))]);
  const sorted = (unsorted: [string, Schema][]): Record<string, Schema> => Object.fromEntries(unsorted.sort(byText));
  return { results: sorted(entries), schemas: sorted(Object.entries(describer.schemas)) };
}
