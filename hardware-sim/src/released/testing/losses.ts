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
