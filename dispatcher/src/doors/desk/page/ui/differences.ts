export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** What a user has changed in a form. Null stands for a field that was emptied. */
export function differences(before: Record<string, unknown>, after: Record<string, unknown>): object {
  const changed = Object.keys({ ...before, ...after }).filter((field) => !isSame(before[field], after[field]));
  return Object.fromEntries(changed.map((field) => [field, after[field] ?? null]));
}
