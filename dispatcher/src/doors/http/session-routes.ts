import { UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import { serialize } from "cookie";
import type { FastifyInstance, FastifyReply } from "fastify";
import * as z from "zod";
import type { Access } from "../../features/access/access.ts";
import { LIFETIME_SECONDS } from "../../features/links/login-store.ts";
import { type Rights, rightsOf } from "../../features/table.ts";
import { MAX_LOGIN_BODY_BYTES } from "./limits.ts";
import type { Logins } from "./logins.ts";

const proofSchema = z.union([z.strictObject({ secret: z.string().trim() }), z.strictObject({ code: z.string() })]);

/** How a browser signs in and out. */
export function addSessionRoutes(app: FastifyInstance, logins: Logins, access: Access): void {
  const setCookie = (reply: FastifyReply, value: string, maxAge: number): void => {
    // Behind a proxy that ends TLS, only the page's origin tells that it is secure.
    const secure = reply.request.protocol === "https" || reply.request.headers.origin?.startsWith("https:");
    const attributes = { httpOnly: true, sameSite: "strict", path: "/", secure, maxAge } as const;
    reply.header("set-cookie", serialize(logins.cookieName, value, attributes));
  };
  app.post("/session", { bodyLimit: MAX_LOGIN_BODY_BYTES }, (request, reply): object => {
    const { data: proof } = proofSchema.safeParse(request.body);
    if (!proof) throw new UserError(because("login.no-proof", { secret: '{"secret": "…"}', code: '{"code": "…"}' }));
    const { operator, session } = logins.signIn(request.ip, proof);
    setCookie(reply, session, LIFETIME_SECONDS.session);
    return { operator };
  });
  app.get("/session", (request): Rights => rightsOf(access, logins.identify(request).operator));
  app.delete("/session", (request, reply): object => {
    logins.signOut(request);
    setCookie(reply, "", 0);
    return {};
  });
}
