import { fileURLToPath } from "node:url";
import fastifyStatic from "@fastify/static";
import { because } from "@haulbid/shared/reasons/reason";
import type { FastifyInstance, FastifyReply } from "fastify";
import type { DispatcherContext } from "../../core/context.ts";
import { type Tracking, trackingOf } from "../../features/tracking/tracking.ts";
import { trackedOrder } from "../../features/tracking/tracking-token.ts";
import { HttpError } from "./http-error.ts";

/** Marks a route that a link on another site may open. */
export const AS_PAGE = { config: { page: true } };

const BUILT_PAGES = fileURLToPath(new URL("web", import.meta.url));

/** What needs no login: the pages' own files, which hold no data, and the order that a tracking link names. */
export async function addPages(app: FastifyInstance, context: DispatcherContext): Promise<void> {
  await app.register(fastifyStatic, { root: BUILT_PAGES, index: false, dotfiles: "ignore" });
  app.get("/", AS_PAGE, (_request, reply): FastifyReply => reply.sendFile("index.html"));
  app.get("/track/:token", AS_PAGE, (_request, reply): FastifyReply => reply.sendFile("track.html"));
  app.get<{ Params: { token: string } }>("/track/:token/state", ({ params }): Tracking => {
    const record = trackedOrder(context.ledger, params.token);
    if (!record) throw new HttpError(404, because("link.no-order"));
    return trackingOf(context, record);
  });
}
