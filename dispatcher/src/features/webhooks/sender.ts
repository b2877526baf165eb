import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { DispatcherContext } from "../../core/context.ts";
import type { FleetEvent } from "../orders/commands.ts";
import { eventsAfter } from "../orders/events.ts";
import { eventId } from "./event-id.ts";
import { postEvent } from "./post.ts";
import { type WebhookRecord, WebhookTable } from "./webhook-table.ts";

/** Lets the events of one auction gather, so that the cursor is stored once for them all. */
const GATHER_MS = 50;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 300_000;
/** Finds a webhook that was added with events already owed to it. */
const LOOK_MS = 1000;

function retryDelayMs(failures: number): number {
  return Math.min(FIRST_RETRY_MS * 2 ** (failures - 1), LONGEST_RETRY_MS);
}

/** Sends each webhook its events in order, at least once. No webhook waits for another. */
export class WebhookSender {
  private readonly table: WebhookTable;
  private readonly running = new Map<string, Promise<void>>();
  /** Each webhook's latest attempt. The office may correct a part between two attempts, and the id must stay. */
  private readonly attempts = new Map<string, { seq: number; id: string }>();
  private readonly stopping = new AbortController();

  constructor(private readonly context: DispatcherContext) {
    this.table = new WebhookTable(context.ledger.sql);
    setMaxListeners(0, this.stopping.signal);
  }

  /** Returns what stops it, once its progress is stored. */
  start(): () => Promise<void> {
    this.table.endNumbering(this.context.ledger.orders.latestEventSeq());
    const timer = setInterval((): void => this.wake(), LOOK_MS);
    const stopListening = this.context.ledger.recorded.on((): void => this.wake());
    this.wake();
    return async (): Promise<void> => {
      clearInterval(timer);
      stopListening();
      this.stopping.abort();
      await Promise.all(this.running.values());
    };
  }

  private wake(): void {
    try {
      for (const { id } of this.table.all()) if (!this.running.has(id)) this.running.set(id, this.catchUp(id));
    } catch (error) {
      this.context.log.error({ err: error }, "cannot read the webhooks");
    }
  }

  private async catchUp(id: string): Promise<void> {
    const { signal } = this.stopping;
    for (let waitMs: number | undefined = GATHER_MS; waitMs !== undefined && !signal.aborted; ) {
      try {
        await sleep(waitMs, undefined, { signal });
        waitMs = await this.sendBatch(id);
      } catch (error) {
        if (!signal.aborted) this.context.log.error({ webhook: id, err: error }, "cannot serve a webhook");
        waitMs = LONGEST_RETRY_MS;
      }
    }
    this.running.delete(id);
    this.attempts.delete(id);
  }

  private idOf(webhook: WebhookRecord, event: FleetEvent): string {
    const last = this.attempts.get(webhook.id);
    const id = last?.seq === event.seq ? last.id : eventId(this.context.ledger, webhook, event);
    this.attempts.set(webhook.id, { seq: event.seq, id });
    return id;
  }

  /** Returns how long to wait before the next batch, or nothing once it has caught up. */
  private async sendBatch(id: string): Promise<number | undefined> {
    const { table, context, stopping } = this;
    const webhook = table.get(id);
    const events = webhook ? eventsAfter(context.ledger, webhook.cursor) : [];
    if (!webhook || events.length === 0) return undefined;
    let [cursor, problem]: [number, string?] = [webhook.cursor];
    for (const event of events) {
      if (webhook.kinds?.includes(event.kind) ?? true) {
        if (!table.get(id)) return undefined;
        problem = await postEvent(webhook, this.idOf(webhook, event), event, stopping.signal);
        if (problem !== undefined) break;
      }
      cursor = event.seq;
    }
    if (cursor > webhook.cursor) table.advance(id, cursor);
    if (problem === undefined || stopping.signal.aborted) return 0;
    table.noteFailure(id, problem);
    const failures = table.get(id)?.failures ?? 0;
    // The address may hold a token, so the log names the webhook by its id.
    if (failures === 1) context.log.warn({ webhook: id, problem }, "a webhook failed; still trying");
    return retryDelayMs(failures);
  }
}
