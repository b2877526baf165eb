import type { ServerResponse } from "node:http";
import { UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import type { FastifyInstance, FastifyRequest } from "fastify";
import type { DispatcherContext } from "../../core/context.ts";
import { eventsAfter } from "../../features/orders/events.ts";
import { HttpError } from "./http-error.ts";
import { MAX_EVENT_STREAMS } from "./limits.ts";

type StreamRequest = FastifyRequest<{ Querystring: { after?: string } }>;

const HEARTBEAT_MS = 15_000;
const MAX_STALL_MS = 60_000;

/** A browser that reconnects sends the header with its first address, so the header wins. */
function wantedCursor({ headers, query }: StreamRequest): number {
  const text = headers["last-event-id"] || query.after;
  if (text === undefined) return Infinity;
  if (!/^\d{1,15}$/.test(String(text))) throw new UserError(because("request.bad-cursor"));
  return Number(text);
}

/** Reads from the ledger only as fast as the reader takes it, so a slow one costs one batch of memory. */
function stream({ ledger, log }: DispatcherContext, response: ServerResponse, after: number): void {
  let cursor = after;
  let turn: NodeJS.Immediate | undefined;
  let drainedAtMs = performance.now();
  const sendBatch = (): void => {
    turn = undefined;
    if (response.writableNeedDrain || response.destroyed) return;
    try {
      const events = eventsAfter(ledger, cursor);
      if (events.length === 0) return;
      cursor = events[events.length - 1].seq;
      drainedAtMs = performance.now();
      response.write(events.map((event): string => `id: ${event.seq}\ndata: ${JSON.stringify(event)}\n\n`).join(""));
      wake();
    } catch (error) {
      log.error({ err: error }, "a stream of events failed");
      response.destroy();
    }
  };
  const wake = (): void => {
    turn ??= setImmediate(sendBatch);
  };
  const heartbeat = setInterval((): void => {
    if (!response.writableNeedDrain) response.write(":\n\n");
    else if (performance.now() - drainedAtMs > MAX_STALL_MS) response.destroy();
  }, HEARTBEAT_MS);
  const stopListening = ledger.recorded.on(wake);
  response.on("drain", wake).once("close", (): void => {
    stopListening();
    clearInterval(heartbeat);
    clearImmediate(turn);
  });
  response.writeHead(200, { "content-type": "text/event-stream; charset=utf-8", "x-accel-buffering": "no" });
  // An id with no data tells a reader where to resume, even if no event comes before the link breaks.
  response.write(`id: ${cursor}\n\n`);
  wake();
}

export function addEventStream(app: FastifyInstance, context: DispatcherContext): void {
  let open = 0;
  app.get("/api/v1/events", { exposeHeadRoute: false }, (request: StreamRequest, reply): void => {
    const after = Math.min(wantedCursor(request), context.ledger.orders.latestEventSeq());
    if (open >= MAX_EVENT_STREAMS) throw new HttpError(429, because("request.too-many-streams", { open }), 10);
    open++;
    reply.hijack().raw.once("close", (): void => void open--);
    stream(context, reply.raw, after);
  });
}
