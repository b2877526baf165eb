import { ConflictError, messageOf, NotFoundError, UserError } from "@haulbid/shared/input/errors";
import type { Log } from "@haulbid/shared/runtime/log";
import { StoreError } from "@haulbid/shared/runtime/store-error";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { HttpError } from "./http-error.ts";

function refusalOf(error: FastifyError, request: FastifyRequest): HttpError | undefined {
  if (error instanceof HttpError) return error;
  if (error instanceof NotFoundError) return new HttpError(404, error.message);
  if (error instanceof ConflictError) return new HttpError(409, error.message);
  if (error instanceof StoreError) return new HttpError(503, error.message);
  if (error instanceof UserError) return new HttpError(400, error.message);
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode === 413) {
    return new HttpError(413, `The body is over ${request.routeOptions.bodyLimit} bytes. Send less at a time.`);
  }
  if (statusCode === 415) return new HttpError(415, "Send JSON, with the header Content-Type: application/json.");
  return statusCode < 500 ? new HttpError(statusCode, message) : undefined;
}

/** Answers every failure as `{ error }`. The log gets the route and never the address, which may hold a token. */
export function errorReplier(log: Log): (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply): void => {
    const refusal = refusalOf(error, request);
    if (!refusal || error instanceof StoreError)
      log.error({ route: request.routeOptions.url, err: error }, "a request failed");
    if (refusal?.status === 401) reply.header("www-authenticate", "Bearer");
    if (refusal?.retryAfterSeconds) reply.header("retry-after", refusal.retryAfterSeconds);
    const text = refusal?.message ?? `The dispatcher could not do that: ${messageOf(error)}. Its log tells more.`;
    reply.code(refusal?.status ?? 500).send({ error: text });
  };
}
