import { UsageError } from "@haulbid/shared/input/errors";
import { warn } from "./output.ts";

/** From texts such as `C=capacity.kg`, a field for each column. */
export function statedColumns(
  texts: string[] | undefined,
  flag: string,
  example = "FIELD, or F=ignore",
): Record<string, string> | undefined {
  const entries = texts?.map((text): string[] => {
    const [, column, field] = /^\s*(.*\S)\s*=\s*(.*\S)\s*$/.exec(text) ?? [];
    if (column) return [column, field];
    throw new UsageError(`${flag}: "${text}" is not a column and a field. Write it as F=${example}.`);
  });
  const columns = entries?.map(([column]): string => column) ?? [];
  const twice = columns.find((column, index): boolean => columns.indexOf(column) < index);
  if (twice !== undefined) warn(`${flag}: ${twice} is given twice, and only the last counts.`);
  return entries && Object.fromEntries(entries);
}
