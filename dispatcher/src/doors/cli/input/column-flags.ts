import { UsageError } from "@haulbid/shared/input/errors";

/** From texts such as `C=capacity.kg`, a field for each column. */
export function statedColumns(texts: string[] | undefined, flag: string): Record<string, string> | undefined {
  const entries = texts?.map((text): string[] => {
    const [, column, field] = /^\s*(.*\S)\s*=\s*(.*\S)\s*$/.exec(text) ?? [];
    if (column) return [column, field];
    throw new UsageError(`${flag}: "${text}" is not a column and a field. Write it as F=FIELD, or F=ignore.`);
  });
  return entries && Object.fromEntries(entries);
}
