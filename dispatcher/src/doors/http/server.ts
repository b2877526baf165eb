import type { AddressInfo, Socket } from "node:net";
import { isIPv6 } from "node:net";
import { hostname } from "node:os";
import { codeOf, messageOf, UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import { startAll } from "@haulbid/shared/runtime/bus";
import { Crowd } from "@haulbid/shared/runtime/crowd";
import type { Log } from "@haulbid/shared/runtime/log";
import { type FastifyInstance, fastify } from "fastify";
import type { AccessContext } from "../../features/access/access.ts";
import { MAX_TOKEN_LENGTH } from "../../features/tracking/tracking-token.ts";
import { deskRoutes } from "../desk/routes.ts";
import { addCommandRoutes } from "./command-routes.ts";
import { errorReplier } from "./error-replies.ts";
import { addEventStream } from "./event-stream.ts";
import { addHealthRoute } from "./health.ts";
import { HttpError } from "./http-error.ts";
import { readOnlyJson } from "./json-body.ts";
import { CONNECTION_BACKLOG, MAX_BODY_BYTES, MAX_CONNECTIONS, REQUEST_TIMEOUT_MS, VISITOR_RATE } from "./limits.ts";
import { Logins } from "./logins.ts";
import { Metrics } from "./metrics.ts";
import { addApiDescription } from "./openapi/routes.ts";
import { addPages } from "./pages.ts";
import { addProofRoutes } from "./proof-routes.ts";
import { RateLimit } from "./rate-limit.ts";
import { addSessionRoutes } from "./session-routes.ts";
import { guardSite, type Site } from "./site-guard.ts";
import { publicOrigin } from "./web-address.ts";

export interface HttpOptions extends Site {
  context: AccessContext;
  /** 0 takes any free port. */
  port: number;
  /** Whether the link to the broker is up. */
  isConnected(): boolean;
  log: Log;
}

export interface HttpService {
  /** What links begin with. */
  url: string;
  stop(): Promise<void>;
}

function createApp({ tls, log }: HttpOptions): FastifyInstance {
  const replyWithError = errorReplier(log);
  const app = fastify({
    https: tls ?? null,
    bodyLimit: MAX_BODY_BYTES,
    requestTimeout: REQUEST_TIMEOUT_MS,
    routerOptions: { maxParamLength: MAX_TOKEN_LENGTH },
    forceCloseConnections: true,
    frameworkErrors: replyWithError,
  }) as unknown as FastifyInstance;
  app.setErrorHandler(replyWithError);
  app.setNotFoundHandler((): never => {
    throw new HttpError(404, because("request.no-such-route"));
  });
  readOnlyJson(app);
  return app;
}

async function listen(app: FastifyInstance, { host, port, tls }: HttpOptions): Promise<string> {
  try {
    await app.listen({ host, port, backlog: CONNECTION_BACKLOG });
  } catch (error) {
    const cause = codeOf(error) === "EADDRINUSE" ? "another program is using it" : messageOf(error);
    throw new UserError(`Cannot serve HTTP on port ${port} of ${host}: ${cause}. Choose another with --http-port.`);
  }
  const name = host === "0.0.0.0" || host === "::" ? hostname() : isIPv6(host) ? `[${host}]` : host;
  return `${tls ? "https" : "http"}://${name}:${(app.server.address() as AddressInfo).port}`;
}

/** Serves the desk, the API and the tracking pages. */
export async function startHttp(given: HttpOptions): Promise<HttpService> {
  const options = { ...given, publicUrl: given.publicUrl === undefined ? undefined : publicOrigin(given.publicUrl) };
  const { context, isConnected } = options;
  const logins = new Logins(context);
  const metrics = new Metrics(context, isConnected);
  const visitors = new RateLimit(VISITOR_RATE, "request.too-many-from-address");
  const app = createApp(options);
  const [strangers, operators] = [new Crowd(MAX_CONNECTIONS.strangers), new Crowd(MAX_CONNECTIONS.operators)];
  app.server.on("connection", (socket: Socket): void => strangers.enter(socket, socket.remoteAddress ?? ""));
  guardSite(app, options);
  app.register(async (open): Promise<void> => {
    open.addHook("onRequest", async (request): Promise<void> => visitors.spend(request.ip));
    addSessionRoutes(open, logins, context.access);
    addHealthRoute(open, context, isConnected);
    addApiDescription(open);
    await addPages(open, context);
  });
  app.register(async (closed): Promise<void> => {
    closed.addHook("onRequest", async (request, reply): Promise<void> => {
      const { operator } = logins.admit(request, reply);
      strangers.leave(request.socket);
      operators.enter(request.socket, operator);
      // By this an open desk learns that its role has changed.
      reply.header("haulbid-role", context.access.roleOf(operator));
    });
    addCommandRoutes(closed, context, logins, (): string => url);
    addProofRoutes(closed, context, logins);
    addEventStream(closed, context);
    metrics.addRoute(closed);
    await closed.register(deskRoutes, { context, tiles: options.tiles });
  });
  await app.ready();
  const ownUrl = await listen(app, options);
  const url = options.publicUrl ?? ownUrl;
  const stopBehaviours = startAll([logins, metrics]);
  return {
    url,
    async stop(): Promise<void> {
      stopBehaviours();
      await app.close();
    },
  };
}
