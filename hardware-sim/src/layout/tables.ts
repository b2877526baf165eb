import { HOLE, isInside, type Source } from "./sources.ts";

const LEDGER = "dispatcher/src/core/ledger";
const FEATURE = /^dispatcher\/src\/features\/[^/]+(?=\/)/;

const CREATED = /\bCREATE (?:VIRTUAL )?(?:TABLE|VIEW)(?: IF NOT EXISTS)? (\w+)/g;
// SQL's keywords are written in capitals and its names in small letters, which tells it from prose.
const SQL = /\b(SELECT|INSERT|REPLACE|UPDATE|DELETE|CREATE|ALTER|DROP|JOIN|WHERE)\b|^\s*FROM /;
const NAME = String.raw`"?([a-z_]\w*|\$)"?`;
const BEFORE_NAME =
  "FROM|JOIN|INTO|UPDATE(?: OR [A-Z]+)?|(?:TABLE|VIEW)(?: IF(?: NOT)? EXISTS)?|(?:INDEX|TRIGGER) [^;]*? ON";
const NAMED = new RegExp(String.raw`\b(?:${BEFORE_NAME})\s+${NAME}((?:(?: AS)?(?: [a-z]\w*)?,\s*${NAME})*)`, "g");
const COMMON_TABLE = /\b(\w+)(?:\s*\([^)]*\))? AS (?:(?:NOT )?MATERIALIZED )?\(/g;
const TABLE_FUNCTION = /^json_(each|tree)$/;

function captured(pattern: RegExp, text: string): string[] {
  return [...text.matchAll(pattern)].map(([, name]) => name);
}

function tablesNamedIn(sql: string): string[] {
  if (!SQL.test(sql)) return [];
  const own = captured(COMMON_TABLE, sql);
  return [...sql.matchAll(NAMED)]
    .flatMap(([, first, others]) => [first, ...captured(/,\s*"?(\w+|\$)/g, others)])
    .filter((table) => !own.includes(table) && !TABLE_FUNCTION.test(table));
}

function ownerOf(path: string): string | undefined {
  return isInside(LEDGER, path) ? LEDGER : path.match(FEATURE)?.[0];
}

/** A table belongs to the folder that creates it: the ledger, or one feature. Nobody else names it in SQL. */
export function sqlOnOthersTables(sources: Source[]): string[] {
  const owners = new Map<string, string | undefined>();
  for (const { path, strings } of sources.filter(({ path }) => ownerOf(path))) {
    for (const table of strings.flatMap((text) => captured(CREATED, text))) {
      if (owners.get(table) !== LEDGER) owners.set(table, ownerOf(path));
    }
  }
  const faultOf = (path: string, table: string): string | undefined => {
    const owner = owners.get(table);
    // An agent's database is another file, whose tables may have the same names.
    if (isInside("vehicle-agent", path) || (owner && owner === ownerOf(path))) return undefined;
    if (owner) return `runs SQL on "${table}": only ${owner} names its tables`;
    if (!isInside("dispatcher", path) || isInside(LEDGER, path)) return undefined;
    const what = table === HOLE ? "a table that it does not spell out" : `"${table}"`;
    return `runs SQL on ${what}: outside the ledger, only a feature runs SQL, and only on tables that it creates`;
  };
  return sources.flatMap(({ path, strings }) =>
    [...new Set(strings.flatMap(tablesNamedIn))].flatMap((table) => {
      const fault = faultOf(path, table);
      return fault ? [`${path} ${fault}.`] : [];
    }),
  );
}
