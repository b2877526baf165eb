import { ConflictError, NotFoundError, UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import type { Log } from "@haulbid/shared/runtime/log";
import { StoreError } from "@haulbid/shared/runtime/store-error";
import type { FastifyError, FastifyReply, FastifyRequest } from "fastify";
import { BusyError } from "../../core/command.ts";
import { ForbiddenError } from "../../features/access/roles.ts";
import { failureFrom } from "../failure.ts";
import { HttpError } from "./http-error.ts";

/** The framework's own refusals, as ours. */
function asOurs(error: FastifyError, request: FastifyRequest): Error {
  const { statusCode = 500, message } = error;
  if (statusCode === 413)
    return new HttpError(413, because("request.too-large", { bytes: request.routeOptions.bodyLimit }));
  if (statusCode === 415) return new HttpError(415, because("request.not-json"));
  return statusCode < 500 ? new HttpError(statusCode, because("request.unreadable", { cause: message })) : error;
}

function statusOf(error: Error): number {
  if (error instanceof HttpError) return error.status;
  if (error instanceof ForbiddenError) return 403;
  if (error instanceof NotFoundError) return 404;
  if (error instanceof ConflictError) return 409;
  if (error instanceof BusyError) return 429;
  if (error instanceof StoreError) return 503;
  return error instanceof UserError ? 400 : 500;
}

/** Answers every failure as a `Failure`. The log gets the route and never the address, which may hold a token. */
export function errorReplier(log: Log): (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void {
  return (thrown, request, reply): void => {
    const error = asOurs(thrown, request);
    const status = statusOf(error);
    if (status >= 500) log.error({ route: request.routeOptions.url, err: error }, "a request failed");
    if (status === 401) reply.header("www-authenticate", "Bearer");
    if (status === 429) reply.header("retry-after", (error as HttpError).retryAfterSeconds ?? 1);
    reply.code(status).send(failureFrom(error));
  };
}
