import type { Json } from "./office.ts";

function kindOf(value: unknown): string {
  return Array.isArray(value) ? "array" : value === null ? "null" : typeof value;
}

/**
 * What an old answer has that a new one lacks or has changed. The new one may have more fields. At the paths that
 * vary, such as `orders.*.id`, only the kind of value must be the same.
 */
export function losses(old: unknown, now: unknown, varies: string[] = [], path: string[] = []): string[] {
  const lost = [`${path.join(".")}: was ${JSON.stringify(old)}, is ${JSON.stringify(now)}`];
  if (kindOf(old) !== kindOf(now)) return lost;
  if (varies.includes(path.map((step) => (/^\d+$/.test(step) ? "*" : step)).join("."))) return [];
  if (typeof old !== "object" || old === null) return old === now ? [] : lost;
  if (Array.isArray(old) && old.length !== (now as unknown[]).length) return lost;
  return Object.entries(old).flatMap(([key, value]) => {
    return losses(value, (now as Record<string, unknown>)[key], varies, [...path, key]);
  });
}

/** A CSV file without the columns after its first `count`. No cell may hold a line break. */
function firstColumns(text: string, separator: string, count: number): string {
  const cell = `(?:"(?:[^"]|"")*"|[^${separator}"\\r\\n]*)`;
  return text.replace(new RegExp(`^(${cell}(?:${separator}${cell}){${count - 1}})${separator}.*$`, "gm"), "$1");
}

/** A new result without what it has added at the end: further columns of an export, and further fields of an import. */
export function withoutAdditions(old: Json, now: Json): Json {
  if (old?.mediaType === "text/csv" && typeof now?.text === "string") {
    const [titles] = old.text.split("\r\n");
    const separator = titles.includes(";") ? ";" : ",";
    return { ...now, text: firstColumns(now.text, separator, titles.split(separator).length) };
  }
  const isImport = old?.counts && Array.isArray(old.fields) && Array.isArray(now?.fields);
  return isImport ? { ...now, fields: now.fields.slice(0, old.fields.length) } : now;
}
