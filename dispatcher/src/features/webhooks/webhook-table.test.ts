import { IN_MEMORY, openDatabase, statementCache } from "@haulbid/shared/runtime/database";
import { expect, onTestFinished, test, vi } from "vitest";
import { LEDGER_FORMAT } from "../format.ts";
import { lowestWebhookCursor, WebhookTable } from "./webhook-table.ts";

test("history is kept for the webhook that is furthest behind, until it has failed for a week", () => {
  const { database, close } = openDatabase(IN_MEMORY, LEDGER_FORMAT);
  onTestFinished(close);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const sql = statementCache(database);
  const table = new WebhookTable(sql);
  expect(lowestWebhookCursor({ sql })).toBe(Infinity);
  for (const cursor of [9, 4]) table.insert({ id: `at${cursor}`, url: String(cursor), secret: "", cursor });
  for (const lowest of [4, 9]) {
    table.noteFailure("at4", "it answered 500");
    vi.advanceTimersByTime(4 * 24 * 3600 * 1000);
    expect(lowestWebhookCursor({ sql })).toBe(lowest);
  }
});
