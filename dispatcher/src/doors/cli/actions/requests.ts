import { MAX_PAGE_SIZE, type Page } from "../../../core/paging.ts";
import { connectOperator, type Operator } from "../operator.ts";
import type { DataFlags, OperatorFlags } from "../options.ts";
import { findLogin } from "../usual-login.ts";
import { printJson, printLines } from "./output.ts";

export async function withOperator(flags: OperatorFlags, work: (operator: Operator) => Promise<void>): Promise<void> {
  const login = findLogin(flags.login);
  const operator = await connectOperator({ ...login, broker: flags.broker ?? login.broker });
  try {
    await work(operator);
  } finally {
    await operator.close();
  }
}

/** Follows the cursors of a list, for at most `most` items. */
export async function readPages<Key extends string, Result extends Page & Record<Key, unknown[]>>(
  key: Key,
  readPage: (page: { limit: number; cursor?: string }) => Promise<Result>,
  most = Infinity,
): Promise<Result> {
  const items: unknown[] = [];
  for (let cursor: string | undefined; ; ) {
    const page = await readPage({ limit: Math.min(MAX_PAGE_SIZE, most - items.length), cursor });
    items.push(...page[key]);
    cursor = page.nextCursor;
    if (cursor === undefined || items.length >= most) return { ...page, [key]: items };
  }
}

/** Makes one request, and prints `done` or its result. */
export function tell(flags: DataFlags, done: string, request: (operator: Operator) => Promise<unknown>): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const result = await request(operator);
    if (flags.json) printJson(result);
    else printLines([[done]]);
  });
}
