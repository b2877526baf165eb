import * as z from "zod";

export const MAX_PAGE_SIZE = 1000;
const DEFAULT_PAGE_SIZE = 100;

export const pageSize = z
  .int("must be a whole number")
  .min(1, "must be at least 1")
  .max(MAX_PAGE_SIZE, `must be at most ${MAX_PAGE_SIZE}`)
  .default(DEFAULT_PAGE_SIZE);

/** A cursor is text, so that what it counts may change without breaking callers. */
export const pageFields = z.strictObject({
  limit: pageSize,
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, "must be the nextCursor of an earlier page")
    .transform(Number)
    .optional(),
});

export interface Page {
  /** Absent on the last page. */
  nextCursor?: string;
}

/** For lists that only grow at their end. */
export function pageOf<Item>(
  all: Item[],
  { limit, cursor = 0 }: z.output<typeof pageFields>,
): Page & { items: Item[] } {
  const end = cursor + limit;
  return { items: all.slice(cursor, end), nextCursor: end < all.length ? String(end) : undefined };
}
