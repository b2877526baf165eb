import type { FastifyInstance, FastifyReply } from "fastify";
import type { DispatcherContext } from "../../core/context.ts";
import { touchSite } from "../../features/links/site-key.ts";

export interface Health {
  ok: boolean;
  ledger: boolean;
  broker: boolean;
}

/** Anyone may ask, so not every question costs a write. */
const LEDGER_CHECK_MS = 2000;

/** Only a write shows that the disk still takes one. */
function takesWrites({ ledger, log }: DispatcherContext): boolean {
  try {
    return touchSite(ledger);
  } catch (error) {
    log.error({ err: error }, "the ledger failed its health check");
    return false;
  }
}

export function addHealthRoute(app: FastifyInstance, context: DispatcherContext, isConnected: () => boolean): void {
  let last = { atMs: -Infinity, ledger: false };
  app.get("/healthz", (_request, reply): FastifyReply => {
    if (performance.now() > last.atMs + LEDGER_CHECK_MS)
      last = { ledger: takesWrites(context), atMs: performance.now() };
    const [ledger, broker] = [last.ledger, isConnected()];
    return reply.code(ledger && broker ? 200 : 503).send({ ok: ledger && broker, ledger, broker } satisfies Health);
  });
}
