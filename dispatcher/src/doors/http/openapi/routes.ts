import type { FastifyInstance, FastifyReply } from "fastify";
import { AS_PAGE } from "../pages.ts";
import { apiDocument } from "./document.ts";
import { apiPage, PAGE_STYLE } from "./page.ts";

/** The API's description. It is the same for every fleet, so it needs no login. */
export function addApiDescription(app: FastifyInstance): void {
  const serve = (path: string, type: string, make: () => string): void => {
    let text: string | undefined;
    app.get(path, AS_PAGE, (_request, reply): FastifyReply => {
      text ??= make();
      return reply.type(`${type}; charset=utf-8`).send(text);
    });
  };
  serve("/api", "text/html", (): string => apiPage(apiDocument()));
  serve("/api/page.css", "text/css", (): string => PAGE_STYLE);
  serve("/api/openapi.json", "application/json", (): string => JSON.stringify(apiDocument()));
}
